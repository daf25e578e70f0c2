# The libraries, each as a target lens::NAME: from the system, or built here for a machine that has none of them.
find_package(Threads REQUIRED)

foreach(name abseil cli11 doctest fmt json pugixml re2 spdlog tree_sitter utfcpp xxhash)
  add_library(lens::${name} INTERFACE IMPORTED)
endforeach()

if(LENS_LIBRARY_SOURCES)
  include(${CMAKE_CURRENT_LIST_DIR}/LibrariesFromSource.cmake)
else()
  include(${CMAKE_CURRENT_LIST_DIR}/InstalledLibraries.cmake)
endif()
