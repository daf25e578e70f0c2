#include "samples.h"
#include "syntax/lex/dialect.h"
#include "syntax/lex/lexer.h"

using namespace lens;
using namespace lens::syntax;
using namespace lens::test;

namespace {

std::string joining(const std::string& op) {
    return "(binary " + op + " left:a right:b)";
}

/// The tree of the expression, or else the first error.
std::string read_in(const Dialect& dialect, const std::string& text) {
    const auto parsed = parse("class A feature f do x := " + text + "\nend end", dialect);
    return parsed->errors.empty() ? dump(parsed->features.at(0).root()[Slot::body].child(0)[Slot::value])
                                  : parsed->errors.front().message;
}

Dialect declaring(const std::string& op) {
    return {.operators = disputed_aliases("class B feature g ALIAS\n\"" + op + "\" (b: B): B do end end")};
}

} // namespace

TEST_CASE("a free operator is one token, to the grammar and to the lexer") {
    for (const std::string op :
         {"#$",  "|to|", "#word", "&$", "@1", "|(", "#'", "|-", "++", "<>", "<-",  "=>", "<=>", ">>=", "<<<",
          ">>>", "**",   "+.",    "-+", "*=", "~~", "\\", "≠",  "≁",  "⊕",  "≡≡≡", "∀∀", "±",   "€"}) {
        CAPTURE(op);
        CHECK(expression("a " + op + " b") == joining(op));
        CHECK(expression("a " + op + "\nb") == joining(op));
        CHECK(expression(op + " b") == "(unary " + op + " value:b)");
        CHECK(token_after(op + " b", 0).text == op);
    }
    CHECK(declaring("++").operators.empty());
    CHECK(expression("a++b") == joining("++"));
    CHECK(expression("a |TO|-- c\nb") == joining("|to|"));
    CHECK(expression("a ⊕-- c\nb") == joining("⊕"));
    CHECK(expression("a@b") == joining("@"));
}

TEST_CASE("Unicode signs of arithmetic and order bind as free operators") {
    CHECK(expression("c * a − b") == "(binary * left:c right:" + joining("−") + ")");
    CHECK(expression("c + a ≤ b") == "(binary + left:c right:" + joining("≤") + ")");
}

TEST_CASE("with no alias, a sign or an array may touch the operator before it") {
    for (const std::string op : {"+", "*", "/", "//", "\\\\", "^", "=", "/=", "~", "/~", "<", ">", "<=", ">=", "≤"}) {
        CAPTURE(op);
        CHECK(expression("a" + op + "-b * c") == expression("a " + op + " - b * c"));
        CHECK(expression("a" + op + ".5") == expression("a " + op + " .5"));
    }
    CHECK(expression("a +- b") == expression("a + - b"));
    CHECK(expression("a=<<-1>>") == expression("a = << - 1 >>"));
    CHECK(expression("<<<<>>,<<a>>>>.count") == expression("<< << >>, << a >> >> .count"));
    CHECK(expression("<<@a>>~<<>>") == expression("<< @ a >> ~ << >>"));
    CHECK(instructions("a := b\n!T!c\nd := e !!f") == instructions("a := b; create {T} c; d := e; create f"));
}

TEST_CASE("a declared alias is read whole") {
    for (const std::string op : {"+-", "*-", "<-", "=-", "=<<", ">>=", "≤-", "==", "!=", "!", "α"}) {
        CAPTURE(op);
        CHECK(read_in(declaring(op), "a" + op + "b") == joining(op));
        CHECK(read_in(declaring(op), "c * a -- c\n" + op + " b") == "(binary * left:c right:" + joining(op) + ")");
    }
    CHECK(read_in(declaring("_"), "a _ b") == joining("_"));
    CHECK(read_in(declaring("%%"), "a % b") == joining("%"));
    CHECK(read_in(declaring("@+b"), "a @+B b") == joining("@+b"));
    CHECK(read_in(declaring("+-"), "a*-b") == expression("a * - b"));
    CHECK(read_in(declaring("+-"), "a +-+ b") == joining("+-+"));
    CHECK(read_in(declaring("=="), "a ==") == "Expected an expression after `==`.");
    CHECK(disputed_aliases("class A feature -- alias \"+-\"\n s: T = \"*-\" end").empty());
}

TEST_CASE("a keyword is a name where only a name can be meant") {
    for (const std::string name :
         {"across", "assign", "attached", "attribute", "detachable", "indexing", "note", "some"}) {
        CAPTURE(name);
        CHECK(with_features("a: T\n" + name + ": T\nf do end\n" + name + ", b: T")->features.size() == 4);
        CHECK(with_features("f (a: T; " + name + ": T) local b: T\n" + name + ": T do end")->features.size() == 1);
        CHECK(instructions("a := b\n" + name + " -- c\n:= 1; " + name + ".f") ==
              "(assignment target:a value:b) (assignment target:" + name + " value:1) (call f target:" + name + ")");
        CHECK(expression("[" + name + ", " + name + " = 1, " + name + "]") ==
              "(manifest_tuple values:[" + name + " (binary = left:" + name + " right:1) " + name + "])");
    }
    for (const std::string rest : {"(n: T) do end", "do end", "-- c\nrequire a do end", "alias \"+\": T do end"}) {
        CAPTURE(rest);
        CHECK(with_features("a: T\nassign " + rest)->features.size() == 2);
        CHECK(with_features("a: T\nIndexing " + rest)->features.size() == 2);
    }
    CHECK(feature("a: T assign assign") == "(feature names:[a] type:T assigner:assign)");
    CHECK(feature("a: LIST [REFERENCE]") == "(feature names:[a] type:(class_type LIST generics:[REFERENCE]))");
    CHECK(instructions("if across then end") == "(conditional branches:[(branch condition:across)])");
    CHECK(valid("class A feature a: T indexing b: c end")->header.notes.size() == 1);
}

TEST_CASE("the obsolete syntax has fewer keywords, unless the class needs them") {
    const Dialect obsolete{.is_obsolete = true};
    CHECK(read_in({}, "attached (a)") == "(object_test value:(parenthesized value:a))");
    CHECK(read_in(obsolete, "attached (a)") == "(call attached arguments:[a])");
    CHECK(read_in(obsolete, "across (a) + 1") == "(binary + left:(call across arguments:[a]) right:1)");
    CHECK(parse("class A feature a: T attribute do end note do end end", obsolete)->features.size() == 3);
    CHECK(read_in(obsolete, "attached a as b") == expression("attached a as b"));
}

TEST_CASE("a static call may start with `feature`") {
    CHECK(expression("a = feature {T [U]} . f (1)") == expression("a = {T [U]}.f (1)"));
    CHECK(instructions("a\nFEATURE{T}.f; inspect a when feature {T}.c then end") ==
          instructions("a; {T}.f; inspect a when {T}.c then end"));
    const auto broken = parse("class A\nfeature\n\tf\n\t\tdo\n\t\t\ta := feature {T}.c\n\t\t\tg (a\n\t\t\ta := feature "
                              "{T}.c\n\t\tend\nfeature {B}\n\tx: T\nend");
    CHECK(broken->errors.size() == 1);
    CHECK(broken->features.size() == 2);
}

TEST_CASE("each Unicode space is a blank") {
    for (const std::string blank : {"\u00A0", "\u1680", "\u2000", "\u2009", "\u200A", "\u202F", "\u205F", "\u3000"}) {
        CHECK(expression("a" + blank + "⊕" + blank + "b" + blank + "-- c") == joining("⊕"));
        CHECK(token_after(blank + "class", 0).is("class"));
    }
}
