# A layer is a folder of analysis/ and a static library, lens_<folder>. It links the layer before it, and its
# build fails if it includes a later one. A layer.cmake in the folder adds what only that layer needs, and lists its
# `subfolders`, of which each may include only those before it.
set(LENS_LAYERS base text syntax project model library ir typeflow alias frames workspace checks ide)

# Has the build of TARGET check the includes of its sources. CheckIncludes.cmake explains the options.
function(lens_check_includes target)
  cmake_parse_arguments(PARSE_ARGV 1 check "" "ROOT;BANNED" "FOLDERS;BELOW;CIRCLES_ALLOWED_IN;SOURCES")
  set(stamp ${PROJECT_BINARY_DIR}/layers/${target}.checked)
  set(script ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake)
  add_custom_command(
    OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DROOT=${check_ROOT} "-DFOLDERS=${check_FOLDERS}" "-DBELOW=${check_BELOW}"
            "-DCIRCLES_ALLOWED_IN=${check_CIRCLES_ALLOWED_IN}" -DBANNED=${check_BANNED} "-DSOURCES=${check_SOURCES}"
            -DSTAMP=${stamp} -P ${script}
    DEPENDS ${check_SOURCES} ${script}
    COMMENT "Checking the includes of ${target}"
    VERBATIM)
  target_sources(${target} PRIVATE ${stamp})
endfunction()

function(lens_add_layer layer)
  set(folder ${PROJECT_SOURCE_DIR}/analysis/${layer})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  add_library(lens_${layer} STATIC ${sources})

  list(FIND LENS_LAYERS ${layer} position)
  list(SUBLIST LENS_LAYERS 0 ${position} below)
  if(below)
    list(GET below -1 previous)
    target_link_libraries(lens_${layer} PUBLIC lens_${previous})
  endif()

  include(${folder}/layer.cmake OPTIONAL)
  list(TRANSFORM subfolders PREPEND ${layer}/)
  if(NOT subfolders)
    set(subfolders ${layer})
  endif()
  lens_check_includes(lens_${layer} ROOT ${PROJECT_SOURCE_DIR}/analysis SOURCES ${sources} FOLDERS ${subfolders}
                      BELOW ${below} CIRCLES_ALLOWED_IN ${circles_allowed_in} BANNED nlohmann)
endfunction()
