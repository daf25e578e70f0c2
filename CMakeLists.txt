cmake_minimum_required(VERSION 3.21)
project(eiffel-lens VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Options.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)

# Each layer may use only those before it.
foreach(layer IN LISTS LENS_LAYERS)
  lens_add_layer(${layer})
endforeach()

add_subdirectory(server)
include(cmake/Packaging.cmake)

if(LENS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/QuickBuild.cmake)
