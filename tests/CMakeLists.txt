# Each folder of C++ tests is one doctest program, test_<folder>. One named after a layer links only up to that layer;
# any other links them all. A tests.cmake in the folder adds what only that program needs.

# Compiling the tests takes longer than running them.
if(NOT MSVC)
  add_compile_options($<$<CONFIG:Release>:-O1>)
endif()

add_library(lens_test_headers INTERFACE)
target_link_libraries(lens_test_headers INTERFACE lens::doctest)
target_include_directories(lens_test_headers INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(lens_test_headers INTERFACE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

add_library(lens_test_main STATIC main.cpp)
target_link_libraries(lens_test_main PUBLIC lens_test_headers)

# Shared fixtures: support/<layer>/ serves the tests of that layer and of all later ones.
set(support lens_test_headers)
foreach(layer IN LISTS LENS_LAYERS)
  file(GLOB sources CONFIGURE_DEPENDS support/${layer}/*.cpp)
  if(sources)
    add_library(lens_test_support_${layer} STATIC ${sources})
    target_link_libraries(lens_test_support_${layer} PUBLIC ${support} lens_${layer})
    set(support lens_test_support_${layer})
  endif()
  set(links_${layer} lens_test_main ${support} lens_${layer})
  set(links_all ${links_${layer}})
endforeach()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
  file(GLOB tests CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(tests)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(test_${folder} ${sources})
    if(folder IN_LIST LENS_LAYERS)
      target_link_libraries(test_${folder} PRIVATE ${links_${folder}})
    else()
      target_link_libraries(test_${folder} PRIVATE ${links_all})
    endif()
    add_test(NAME ${folder} COMMAND test_${folder})
  endif()
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/tests.cmake)
    include(${folder}/tests.cmake)
  endif()
endforeach()
