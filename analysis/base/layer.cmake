target_include_directories(lens_base PUBLIC ${PROJECT_SOURCE_DIR}/analysis)
target_link_libraries(lens_base PUBLIC lens::abseil lens::fmt Threads::Threads PRIVATE lens::xxhash)
