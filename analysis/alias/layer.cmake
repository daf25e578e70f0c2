set(subfolders paths domain summary callgraph rules solver query)

# Most of the time of a large project goes here, in short functions that gain from more inlining.
if(NOT MSVC)
  target_compile_options(lens_alias PRIVATE $<$<CONFIG:Release>:-O3>)
endif()
