target_link_libraries(lens_text PRIVATE lens::utfcpp)
