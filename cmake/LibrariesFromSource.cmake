# Fills the targets of Dependencies.cmake from the source trees under LENS_LIBRARY_SOURCES, whose versions
# scripts/lib/cross.sh pins. Only the parts that we use are compiled.

# lens_library(NAME FOLDER INCLUDE [PATTERN...]): both count from the folder.
function(lens_library name folder include)
  set(folder ${LENS_LIBRARY_SOURCES}/${folder})
  target_include_directories(lens::${name} INTERFACE ${folder}/${include})
  if(ARGN)
    list(TRANSFORM ARGN PREPEND ${folder}/)
    file(GLOB sources ${ARGN})
    list(FILTER sources EXCLUDE REGEX "_(test|benchmark)\\.cc$")
    add_library(vendor_${name} STATIC ${sources})
    target_include_directories(vendor_${name} PRIVATE ${folder}/${include})
    target_compile_options(vendor_${name} PRIVATE -w)
    target_link_libraries(lens::${name} INTERFACE vendor_${name})
  endif()
endfunction()

lens_library(
  abseil abseil .
  absl/base/log_severity.cc absl/base/internal/raw_logging.cc absl/base/internal/throw_delegate.cc
  absl/container/internal/raw_hash_set.cc absl/hash/internal/city.cc absl/hash/internal/hash.cc
  absl/hash/internal/low_level_hash.cc absl/numeric/int128.cc absl/strings/ascii.cc absl/strings/charconv.cc
  absl/strings/match.cc absl/strings/numbers.cc absl/strings/str*.cc absl/strings/internal/charconv_*.cc
  absl/strings/internal/memutil.cc)
lens_library(pugixml pugixml src src/pugixml.cpp)
lens_library(re2 re2 . re2/*.cc util/rune.cc util/strutil.cc)
lens_library(tree_sitter tree-sitter lib/include lib/src/lib.c)

foreach(name cli11 doctest fmt json spdlog xxhash)
  lens_library(${name} headers .)
endforeach()
lens_library(utfcpp headers utf8cpp)

add_library(vendor_fmt STATIC ${CMAKE_CURRENT_LIST_DIR}/fmt9.cpp)
target_include_directories(vendor_fmt SYSTEM PRIVATE ${LENS_LIBRARY_SOURCES}/headers)
target_link_libraries(lens::fmt INTERFACE vendor_fmt)
target_include_directories(vendor_tree_sitter PRIVATE ${LENS_LIBRARY_SOURCES}/tree-sitter/lib/src)
target_compile_definitions(lens::spdlog INTERFACE SPDLOG_FMT_EXTERNAL)
target_link_libraries(lens::spdlog INTERFACE lens::fmt Threads::Threads)
