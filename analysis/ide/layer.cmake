set(subfolders core navigation editing writing aliases frames hover)

target_link_libraries(lens_ide PRIVATE lens::pugixml)
