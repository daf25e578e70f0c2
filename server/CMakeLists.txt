# lens_server is all of the program but its main function, so that tests can link it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp ${CMAKE_CURRENT_SOURCE_DIR}/version.h)
add_library(lens_server STATIC ${sources})
lens_check_includes(
  lens_server ROOT ${CMAKE_CURRENT_SOURCE_DIR} SOURCES ${sources} BELOW ${LENS_LAYERS}
  FOLDERS system json settings lsp/rpc lsp/protocol lsp/state lsp/handlers lsp/jobs lsp/diagnostics lsp/loop cli)
target_include_directories(lens_server PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(lens_server PUBLIC lens_ide lens::json PRIVATE lens::cli11 lens::spdlog lens::utfcpp)
target_compile_definitions(lens_server PRIVATE LENS_VERSION="${PROJECT_VERSION}")
if(LENS_SANITIZE)
  target_compile_definitions(lens_server PRIVATE LENS_SANITIZED)
endif()

set(explanations ${PROJECT_BINARY_DIR}/generated/explanations.cpp)
add_custom_command(
  OUTPUT ${explanations}
  COMMAND ${CMAKE_COMMAND} -DPAGE=${PROJECT_SOURCE_DIR}/docs/findings.md -DOUTPUT=${explanations}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_explanations.cmake
  DEPENDS ${PROJECT_SOURCE_DIR}/docs/findings.md embed_explanations.cmake
  COMMENT "Embedding the explanations of the findings"
  VERBATIM)
target_sources(lens_server PRIVATE ${explanations})

add_executable(eiffel-lens main.cpp)
target_link_libraries(eiffel-lens PRIVATE lens_server)
set_target_properties(eiffel-lens PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The main thread gets as much stack as base/thread.h gives the others. Elsewhere it has 8 MiB, which is enough.
if(MSVC)
  target_link_options(eiffel-lens PRIVATE /STACK:16777216)
elseif(WIN32)
  target_link_options(eiffel-lens PRIVATE LINKER:--stack,16777216)
endif()
