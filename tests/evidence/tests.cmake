# programs/ makes the random programs and runs/ runs them. Neither knows anything of the analysis.
file(GLOB parts CONFIGURE_DEPENDS evidence/programs/*.cpp evidence/runs/*.cpp)
target_sources(test_evidence PRIVATE ${parts})

# It needs no layer above the checks.
set_property(TARGET test_evidence PROPERTY LINK_LIBRARIES ${links_checks})

# Unoptimised, making and watching the runs takes longer than the analysis that is on trial.
if(NOT MSVC)
  file(GLOB hot evidence/runs/*.cpp evidence/lookout.cpp evidence/paths.cpp evidence/frame_judge.cpp)
  set_source_files_properties(${hot} PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
endif()
