# Writes OUTPUT, a C++ source with the sections of PAGE (see cli/explanations.h).
file(READ ${PAGE} text)
string(REPLACE "\r" "" text "${text}")
# The links lead to other pages of the manual, which the reader may not have.
string(REGEX REPLACE "\\[([^]]+)\\]\\([^)]+\\)" "\\1" text "${text}")
string(STRIP "${text}" text)
string(REGEX REPLACE "\n+## ([^\n]+)\n+" ")page\"},\n{\"\\1\", R\"page(" text "${text}")
file(WRITE ${OUTPUT} "#include \"cli/explanations.h\"
std::string_view lens::cli::explanation_of(std::string_view code) {
static constexpr struct { std::string_view heading, text; } sections[] = {\n{\"\", R\"page(${text})page\"}};
for (const auto& section : sections) { if (section.heading == code) { return section.text; } }
return {};
}
")
