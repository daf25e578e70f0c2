# Fills the targets of Dependencies.cmake from the packages of the system.
if(LENS_STATIC AND NOT WIN32)
  list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES .a)
endif()

foreach(package absl CLI11 fmt nlohmann_json pugixml spdlog)
  find_package(${package} REQUIRED)
endforeach()
target_link_libraries(lens::abseil INTERFACE absl::flat_hash_map absl::flat_hash_set absl::inlined_vector
                                             absl::node_hash_map absl::strings)
target_link_libraries(lens::cli11 INTERFACE CLI11::CLI11)
target_link_libraries(lens::json INTERFACE nlohmann_json::nlohmann_json)
target_link_libraries(lens::pugixml INTERFACE pugixml::pugixml)

if(LENS_TESTS)
  find_package(doctest REQUIRED)
  target_link_libraries(lens::doctest INTERFACE doctest::doctest)
endif()

find_path(TREE_SITTER_INCLUDE_DIR tree_sitter/api.h REQUIRED)
find_library(TREE_SITTER_LIBRARY tree-sitter REQUIRED)
target_include_directories(lens::tree_sitter INTERFACE ${TREE_SITTER_INCLUDE_DIR})
target_link_libraries(lens::tree_sitter INTERFACE ${TREE_SITTER_LIBRARY})

find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
target_include_directories(lens::utfcpp INTERFACE ${UTFCPP_INCLUDE_DIR})

find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
target_include_directories(lens::xxhash INTERFACE ${XXHASH_INCLUDE_DIR})

# Debian ships RE2 without its CMake package.
find_package(re2 CONFIG QUIET)
if(re2_FOUND)
  target_link_libraries(lens::re2 INTERFACE re2::re2)
else()
  find_library(LENS_RE2 re2 REQUIRED)
  target_link_libraries(lens::re2 INTERFACE ${LENS_RE2})
endif()

if(NOT LENS_STATIC)
  target_link_libraries(lens::fmt INTERFACE fmt::fmt)
  target_link_libraries(lens::spdlog INTERFACE spdlog::spdlog)
  return()
endif()

# Debian ships fmt and spdlog with no static archive, but with their whole source in the headers.
if(fmt_VERSION MATCHES "^9\\.")
  add_library(vendor_fmt STATIC ${CMAKE_CURRENT_LIST_DIR}/fmt9.cpp)
  target_include_directories(vendor_fmt SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(lens::fmt INTERFACE vendor_fmt)
else()
  target_link_libraries(lens::fmt INTERFACE fmt::fmt-header-only)
endif()
target_include_directories(lens::spdlog INTERFACE $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(lens::spdlog INTERFACE SPDLOG_FMT_EXTERNAL)
target_link_libraries(lens::spdlog INTERFACE lens::fmt Threads::Threads)

# Points each shared library at the static archive beside it, if there is one.
get_directory_property(targets IMPORTED_TARGETS)
foreach(target IN LISTS targets)
  get_target_property(type ${target} TYPE)
  if(NOT type STREQUAL SHARED_LIBRARY)
    continue()
  endif()
  get_target_property(configurations ${target} IMPORTED_CONFIGURATIONS)
  foreach(configuration IN LISTS configurations)
    get_target_property(library ${target} IMPORTED_LOCATION_${configuration})
    string(REGEX REPLACE "\\.so[.0-9]*$" ".a" archive "${library}")
    if(EXISTS "${archive}")
      set_target_properties(${target} PROPERTIES IMPORTED_LOCATION_${configuration} ${archive})
    endif()
  endforeach()
endforeach()
