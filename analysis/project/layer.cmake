target_link_libraries(lens_project PRIVATE lens::pugixml lens::re2)

file(GLOB_RECURSE kernel_classes CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/kernel/*.e)
set(kernel_source ${PROJECT_BINARY_DIR}/generated/kernel_files.cpp)
# Rewritten only when the list differs, so that removing a class rebuilds the table too.
file(CONFIGURE OUTPUT ${kernel_source}.list CONTENT "${kernel_classes}")
add_custom_command(
  OUTPUT ${kernel_source}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_LIST_DIR}/kernel -DOUTPUT=${kernel_source}
          -P ${CMAKE_CURRENT_LIST_DIR}/embed_kernel.cmake
  DEPENDS ${kernel_classes} ${kernel_source}.list ${CMAKE_CURRENT_LIST_DIR}/embed_kernel.cmake
  COMMENT "Embedding the kernel classes"
  VERBATIM)
target_sources(lens_project PRIVATE ${kernel_source})
