// The generated parser of grammar/.
#pragma once

struct TSLanguage;

extern "C" const TSLanguage* tree_sitter_eiffel();
