add_library(lens_case_runner STATIC runner/case_file.cpp runner/run.cpp runner/verbs.cpp)
target_link_libraries(lens_case_runner PUBLIC lens_test_support_checks)

add_executable(run_cases runner/main.cpp)
target_link_libraries(run_cases PRIVATE lens_case_runner)
target_compile_definitions(run_cases PRIVATE LENS_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
add_test(NAME cases COMMAND run_cases)

add_executable(test_runner runner/test/runner_test.cpp)
target_link_libraries(test_runner PRIVATE lens_test_main lens_case_runner)
add_test(NAME runner COMMAND test_runner)
