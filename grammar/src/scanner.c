// The tokens of Eiffel that a regular expression cannot tell. The scanner keeps no state.

#include "operators.h"
#include "tree_sitter/parser.h"

#include <string.h>

enum Token {
    VERBATIM_REST,
    SAME_LINE_PARENTHESIS,
    PARENT_END,
    FREE_OPERATOR,
    STATIC_FEATURE,
    IDENTIFIER,
    ERROR_SENTINEL
};

enum { MAX_DELIMITER = 128, MAX_RUN = 32, MAX_WORD = 12 };

static bool is_line_end(int32_t c) {
    return c == '\n' || c == '\r';
}

bool tree_sitter_eiffel_is_blank(int32_t c) {
    if (c < 0x80) {
        return c == ' ' || c == '\t' || c == '\f' || c == '\v';
    }
    return c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000 ||
           c == 0xFEFF;
}

static bool is_letter(int32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_digit(int32_t c) {
    return c >= '0' && c <= '9';
}

static bool is_word_character(int32_t c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

static bool is_among(int32_t c, const char* ascii) {
    return c > 0 && c < 0x80 && strchr(ascii, c) != NULL;
}

static bool take(TSLexer* lexer, int32_t c) {
    if (lexer->lookahead != c) {
        return false;
    }
    lexer->advance(lexer, false);
    return true;
}

static void take_rest_of_line(TSLexer* lexer) {
    while (!lexer->eof(lexer) && !is_line_end(lexer->lookahead)) {
        lexer->advance(lexer, false);
    }
}

// True if it passes the end of a line.
static bool pass_white_space(TSLexer* lexer, bool skip) {
    bool ends_line = false;
    while (tree_sitter_eiffel_is_blank(lexer->lookahead) || is_line_end(lexer->lookahead)) {
        ends_line |= is_line_end(lexer->lookahead);
        lexer->advance(lexer, skip);
    }
    return ends_line;
}

// Gives the first character of the next token, which has been read if it is a minus.
static int32_t pass_comments(TSLexer* lexer) {
    for (pass_white_space(lexer, false); take(lexer, '-'); pass_white_space(lexer, false)) {
        if (!take(lexer, '-')) {
            return '-';
        }
        take_rest_of_line(lexer);
    }
    return lexer->lookahead;
}

// In lower case, and cut short if it is longer than any keyword.
typedef struct {
    char text[MAX_WORD];
} Word;

static Word read_word(TSLexer* lexer) {
    Word word = {{0}};
    for (size_t size = 0; size + 1 < MAX_WORD && is_word_character(lexer->lookahead); lexer->advance(lexer, false)) {
        word.text[size++] = (char)(is_letter(lexer->lookahead) ? lexer->lookahead | 0x20 : lexer->lookahead);
    }
    return word;
}

// `list` ends with a null.
static bool is_listed(const char* text, const char* const* list) {
    while (*list != NULL && (**list != *text || strcmp(*list, text) != 0)) {
        ++list;
    }
    return *list != NULL;
}

// What follows the opening quote: `TAG[`, lines of text, and a line that starts with `]TAG"`. Braces work likewise.
static bool scan_verbatim_rest(TSLexer* lexer) {
    int32_t opener[MAX_DELIMITER];
    unsigned length = 0;
    unsigned kept = 0;
    for (; !is_line_end(lexer->lookahead); lexer->advance(lexer, false)) {
        if (lexer->eof(lexer) || (kept == MAX_DELIMITER && !tree_sitter_eiffel_is_blank(lexer->lookahead))) {
            return false;
        }
        if (kept < MAX_DELIMITER) {
            opener[kept++] = lexer->lookahead;
        }
        if (!tree_sitter_eiffel_is_blank(lexer->lookahead)) {
            length = kept;
        }
    }
    if (length == 0 || (opener[length - 1] != '[' && opener[length - 1] != '{')) {
        return false;
    }
    const int32_t bracket = opener[--length] == '[' ? ']' : '}';
    while (!lexer->eof(lexer)) {
        pass_white_space(lexer, false);
        if (take(lexer, bracket)) {
            unsigned matched = 0;
            while (matched < length && take(lexer, opener[matched])) {
                ++matched;
            }
            if (matched == length && take(lexer, '"')) {
                return true;
            }
        }
        take_rest_of_line(lexer);
    }
    return false;
}

static bool is_symbol(int32_t c) {
    if (c < 0x100) {
        return is_among(c, "+-*/\\^<>=~!@#|&") || (c >= 0xA1 && c <= 0xBF && c != 0xAA && c != 0xB5 && c != 0xBA) ||
               c == 0xD7 || c == 0xF7;
    }
    return !tree_sitter_eiffel_is_blank(c) &&
           ((c >= 0x2010 && c <= 0x2027) || (c >= 0x2030 && c <= 0x205E) || (c >= 0x2070 && c <= 0x2BFF) ||
            (c >= 0x2E00 && c <= 0x303F) || (c >= 0xFE30 && c <= 0xFE6F) || (c >= 0x1F000 && c <= 0x1FAFF));
}

// Gobo takes nearly any character for an operator. One of these is far likelier a slip, as in `naïve`.
static bool is_odd_symbol(int32_t c) {
    return is_among(c, "%_`") || (c > 0xA0 && !tree_sitter_eiffel_is_blank(c));
}

// The characters that may be one operator.
typedef struct {
    enum EiffelCut cut;
    // The first ones, in UTF-8.
    char text[MAX_RUN];
    size_t size;
    // The length in characters, and what it was when the end of the token was last marked.
    unsigned length;
    unsigned marked;
    // A comment or a number follows. Its first character has been read, so the end can no longer be marked.
    bool is_overrun;
    bool is_unicode;
    // It has what only the older form allows: letters, digits, brackets or punctuation, as in `|to|` and `#$`.
    bool is_worded;
} Run;

static void append(Run* run, int32_t c) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    if (run->size + more + 1 < MAX_RUN) {
        run->text[run->size++] = (char)(leads[more] | (c >> (6 * more)));
        for (int i = more; i-- > 0;) {
            run->text[run->size++] = (char)(0x80 | ((c >> (6 * i)) & 0x3F));
        }
    }
    run->is_unicode |= more > 0;
    ++run->length;
}

// Whether `c` belongs to the run, whose form it may settle.
static bool admits(Run* run, int32_t c) {
    if (is_among(run->text[0], "@#|&") && !run->is_unicode && c > ' ' && c < 0x7F && !is_symbol(c) && c != '.') {
        const bool is_operand =
            run->text[0] == '@' && is_letter(c) && (run->length == 1 || run->cut == EIFFEL_CUT_SHORT);
        if (!is_among(c, "\"%") && !is_operand) {
            run->is_worded = true;
            return true;
        }
    }
    if (c >= 0x80 && run->is_worded) {
        return false;
    }
    return is_symbol(c) || (c == '.' && run->length > 0) || (run->cut == EIFFEL_CUT_LONG && is_odd_symbol(c));
}

static void read_run(TSLexer* lexer, Run* run) {
    for (int32_t c = lexer->lookahead; admits(run, c); c = lexer->lookahead) {
        if (run->length == 1 || c == '-' || c == '.') {
            lexer->mark_end(lexer);
            run->marked = run->length;
        }
        lexer->advance(lexer, false);
        run->is_overrun = (c == '-' && lexer->lookahead == '-') ||
                          (c == '.' && is_digit(lexer->lookahead) && !is_among(run->text[0], "@#|&"));
        if (run->is_overrun) {
            return;
        }
        append(run, c);
    }
}

// What follows `head` at the start of `text`; null if it starts otherwise.
static const char* after(const char* text, const char* head) {
    return strncmp(text, head, strlen(head)) == 0 ? text + strlen(head) : NULL;
}

static const char* after_all(const char* text, const char* head) {
    while (after(text, head) != NULL) {
        text += strlen(head);
    }
    return text;
}

// The grammar's own signs, and the brackets of arrays: `<<<<`, `<<-`, `<<>>`.
static bool is_standard(const char* text) {
    static const char* const signs[] = {"+",  "-",    "*",  "/",  "^",  "<",  ">",  "=", "~", "@",
                                        "//", "\\\\", "/=", "/~", "<=", ">=", "->", "∀", "∃", "¦",
                                        "⟳",  "⟲",    "∧",  "∧…", "∨",  "∨…", "⊻",  "⇒", NULL};
    if (is_listed(text, signs)) {
        return true;
    }
    const char* rest = after_all(text, "<<");
    return *after_all(rest, ">>") == '\0' || strcmp(rest, "+") == 0 || strcmp(rest, "-") == 0;
}

static bool starts_operand(const char* text) {
    return text != NULL && (is_among(*text, "+-@#|&") || after(text, "<<") != NULL || (unsigned char)*text >= 0x80);
}

// One symbol, then a minus or an array: `*-`, `~<<`.
static bool is_cut_after_symbol(const Run* run) {
    const char* rest = run->text + 1;
    while (((unsigned char)*rest & 0xC0) == 0x80) {
        ++rest;
    }
    return !is_among(run->text[0], "<>@#|&") && (strcmp(rest, "-") == 0 || after(rest, "<<") != NULL);
}

// A comparison or a bracket of an array, then what may follow it in an expression: `/=-`, `<<@`, `>>.`.
static bool is_cut_after_sign(const char* text) {
    const char* rest = after_all(after_all(text, "<<"), ">>");
    if (rest != text) {
        return rest[-1] == '<' ? starts_operand(rest) : strcmp(rest, ">") != 0;
    }
    return starts_operand(after(text + is_among(*text, "/<>"), "=")) && strstr(text, "->") == NULL;
}

// Whether the run starts with one of the grammar's own signs, though EiffelStudio reads it as one operator.
static bool starts_with_sign(const Run* run, int32_t next) {
    // The older creation instruction, and slips from other languages.
    static const char* const never_whole[] = {"!", "!!", "==", "!=", NULL};
    // Older compilers read `x<-1` as a comparison.
    static const char* const whole_before_blank[] = {"<-", ">-", "/~-", "//-", "\\\\-", ">>=", NULL};
    if (is_listed(run->text, whole_before_blank)) {
        return !tree_sitter_eiffel_is_blank(next) && !is_line_end(next);
    }
    return is_listed(run->text, never_whole) || is_cut_after_sign(run->text);
}

bool tree_sitter_eiffel_scan_free_operator(TSLexer* lexer, enum EiffelCut cut) {
    Run run = {.cut = cut};
    read_run(lexer, &run);
    if (run.length == 0 || is_standard(run.text) ||
        (cut == EIFFEL_CUT_SHORT && starts_with_sign(&run, lexer->lookahead))) {
        return false;
    }
    if (cut == EIFFEL_CUT_SHORT && is_cut_after_symbol(&run)) {
        // The first symbol may be a free operator itself, as in `a≤-1`.
        run.text[strcspn(run.text + 1, "-<") + 1] = '\0';
        return run.marked == 1 && !is_standard(run.text);
    }
    if (!run.is_overrun) {
        lexer->mark_end(lexer);
    }
    return true;
}

// Words that follow an operand, and words that follow the name of a feature in its declaration.
static const char* const after_operand[] = {"and",   "or",   "xor", "implies", "then",   "else", "elseif", "loop",
                                            "until", "when", "as",  "do",      "ensure", "end",  NULL};
static const char* const after_feature_name[] = {"alias", "is",   "obsolete", "note",     "require",   "local",
                                                 "do",    "once", "deferred", "external", "attribute", "and",
                                                 "or",    "xor",  "implies",  NULL};
static const char* const no_words[] = {NULL};

// A keyword that some compiler or option lets be a name, and the tokens that can follow only the name.
typedef struct {
    const char* word;
    const char* signs;
    const char* const* words;
} SoftKeyword;

static const SoftKeyword soft_keywords[] = {
    {"across", ":?,.;)]}=~/*^>", after_operand},  {"assign", ":?,.;([", after_feature_name},
    {"attached", ":,.;)]}=~/*^>", after_operand}, {"attribute", ":?,.", no_words},
    {"detachable", ":,;)]}[", no_words},          {"indexing", ":?,.([=~/*^<>", after_feature_name},
    {"note", ":?,.([=~/*^<>", no_words},          {"reference", ":,;)]}[", after_feature_name},
    {"some", ":,.;)]}=~/*^>", after_operand},
};

static bool is_used_as_name(TSLexer* lexer, const SoftKeyword* keyword) {
    const int32_t next = pass_comments(lexer);
    if (is_letter(next)) {
        return is_listed(read_word(lexer).text, keyword->words);
    }
    return is_among(next, keyword->signs) && !(take(lexer, '.') && is_digit(lexer->lookahead));
}

// The rest of `feature {T}.f`, the older form of a static call, as far as its dot.
static bool precedes_static_call(TSLexer* lexer) {
    if (pass_comments(lexer) != '{') {
        return false;
    }
    for (unsigned depth = 0; is_word_character(lexer->lookahead) || is_among(lexer->lookahead, "{}[],.:;?!");) {
        depth += (lexer->lookahead == '{') - (lexer->lookahead == '}');
        lexer->advance(lexer, false);
        if (pass_comments(lexer) == '.' && depth == 0) {
            return true;
        }
        if (depth == 0) {
            break;
        }
    }
    return false;
}

// Tells what a word is by the text after it. Most words are left to the generated lexer.
static bool scan_word(TSLexer* lexer, const bool* valid) {
    if (!is_among(lexer->lookahead | 0x20, "adefinrs")) {
        return false;
    }
    const Word word = read_word(lexer);
    lexer->mark_end(lexer);
    // In `inherit A end`, the `end` belongs to the parent if more text follows, and else to the class.
    if (valid[PARENT_END] && strcmp(word.text, "end") == 0) {
        lexer->result_symbol = PARENT_END;
        pass_comments(lexer);
        return !lexer->eof(lexer);
    }
    if (valid[STATIC_FEATURE] && strcmp(word.text, "feature") == 0) {
        lexer->result_symbol = STATIC_FEATURE;
        return precedes_static_call(lexer);
    }
    for (size_t i = 0; valid[IDENTIFIER] && i < sizeof soft_keywords / sizeof *soft_keywords; ++i) {
        if (soft_keywords[i].word[0] == word.text[0] && strcmp(soft_keywords[i].word, word.text) == 0) {
            lexer->result_symbol = IDENTIFIER;
            return is_used_as_name(lexer, &soft_keywords[i]);
        }
    }
    return false;
}

bool tree_sitter_eiffel_external_scanner_scan(void* payload, TSLexer* lexer, const bool* valid) {
    (void)payload;
    if (valid[ERROR_SENTINEL]) {
        return false;
    }
    if (valid[VERBATIM_REST]) {
        lexer->result_symbol = VERBATIM_REST;
        return scan_verbatim_rest(lexer);
    }
    const bool starts_line = pass_white_space(lexer, true);
    // `f (a) (b)` calls the result of `f (a)`, but a parenthesis on a new line starts the next instruction or
    // assertion.
    if (valid[SAME_LINE_PARENTHESIS] && !starts_line && take(lexer, '(')) {
        lexer->result_symbol = SAME_LINE_PARENTHESIS;
        return true;
    }
    if (is_letter(lexer->lookahead)) {
        return scan_word(lexer, valid);
    }
    lexer->result_symbol = FREE_OPERATOR;
    return valid[FREE_OPERATOR] && tree_sitter_eiffel_scan_free_operator(lexer, EIFFEL_CUT_SHORT);
}

void* tree_sitter_eiffel_external_scanner_create(void) {
    return NULL;
}

void tree_sitter_eiffel_external_scanner_destroy(void* payload) {
    (void)payload;
}

unsigned tree_sitter_eiffel_external_scanner_serialize(void* payload, char* buffer) {
    (void)payload;
    (void)buffer;
    return 0;
}

void tree_sitter_eiffel_external_scanner_deserialize(void* payload, const char* buffer, unsigned length) {
    (void)payload;
    (void)buffer;
    (void)length;
}
