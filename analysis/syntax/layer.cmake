set(subfolders tree lex lr repair read format)

# The generated parser comes with its own tree_sitter/parser.h, which must win over an installed one.
set(grammar ${PROJECT_SOURCE_DIR}/grammar/src)
add_library(lens_grammar STATIC ${grammar}/parser.c ${grammar}/scanner.c)
set_target_properties(lens_grammar PROPERTIES C_STANDARD 11)
target_include_directories(lens_grammar SYSTEM BEFORE PUBLIC ${grammar})

target_include_directories(lens_syntax SYSTEM PRIVATE ${grammar})
target_link_libraries(lens_syntax PRIVATE lens_grammar lens::tree_sitter)

add_executable(parse_corpus EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/parse_corpus.cpp)
target_link_libraries(parse_corpus PRIVATE lens_syntax)
