#include "samples.h"

using namespace lens;
using namespace lens::syntax;
using namespace lens::test;

TEST_CASE("operators bind as the standard says") {
    CHECK(expression("a + b * c") == "(binary + left:a right:(binary * left:b right:c))");
    CHECK(expression("a - b - c") == "(binary - left:(binary - left:a right:b) right:c)");
    CHECK(expression("a ^ b ^ c") == "(binary ^ left:a right:(binary ^ left:b right:c))");
    CHECK(expression("not a = b") == "(binary = left:(unary not value:a) right:b)");
    CHECK(expression("a * b |..| c") == "(binary * left:a right:(binary |..| left:b right:c))");
    CHECK(expression("a*-b") == "(binary * left:a right:(unary - value:b))");
    CHECK(expression("a OR\n\tELSE b And Then c") == "(binary or else left:a right:(binary and then left:b right:c))");
    CHECK(expression("a ∨ b ∧ c") == "(binary ∨ left:a right:(binary ∧ left:b right:c))");
    CHECK(expression("old a.b ~ c") == "(binary ~ left:(old value:(call b target:a)) right:c)");
    CHECK(expression("@ c.key") == "(call key target:(unary @ value:c))");
}

TEST_CASE("a Unicode connective means what its ASCII twin does") {
    const auto parsed = with_features("f require a ∧… b; ¬ a; a ⊕ b do end");
    const Node clauses = parsed->features.at(0).root()[Slot::precondition];
    CHECK(clauses.child(0)[Slot::value].op() == Operator::and_then);
    CHECK(clauses.child(1)[Slot::value].op() == Operator::negation);
    CHECK(clauses.child(2)[Slot::value].op() == Operator::free);
    CHECK(spelling_of(Operator::and_then) == Symbol("and then"));
}

TEST_CASE("constants carry their values") {
    CHECK(expression("[1_000, 0xFF, 1.5e-3, TRUE, Void]") ==
          "(manifest_tuple values:[1000 0xFF 1.5e-3 true (void_value)])");
    CHECK(expression("['%N', '%/65/', '%/0x2200/', '%'', 'é']") == "(manifest_tuple values:['\n' 'A' '∀' ''' 'é'])");
    CHECK(expression(R"("a -- %"b%" %% %(")") == R"("a -- "b" % [")");
    CHECK(expression("\"one %\n\t\t%two\"") == "\"one two\"");
    CHECK(expression("{INTEGER_8} - 1") == "(typed_constant type:INTEGER_8 value:-1)");
    CHECK(expression("once \"a\"") == "(string \"a\" #once)");
    CHECK(expression("once {STRING_32} \"a\"") == "(typed_constant type:STRING_32 value:(string \"a\" #once))");
}

TEST_CASE("verbatim strings keep what they hold") {
    CHECK(expression("\"[\r\n\t\t%N \"--\r\n\r\n\t\t\tb\r\n\t]\"") == "\"%N \"--\n\n\tb\"");
    CHECK(expression("\"{\n  a\n  }\"") == "\"  a\"");
    CHECK(expression("\"X[\n]\"\n]X\"") == "\"]\"\"");
    CHECK(expression("\"[\n]\"") == "\"\"");
}

TEST_CASE("calls") {
    CHECK(expression("A.B (1).c") == "(call c target:(call b target:a arguments:[1]))");
    CHECK(expression("f [i][j]") == "(bracket target:(bracket target:f arguments:[i]) arguments:[j])");
    CHECK(expression("{T}.f (1)") == "(static_call f type:T arguments:[1])");
    CHECK(expression("{T} [1]") == "(bracket target:(manifest_type type:T) arguments:[1])");
    CHECK(expression("Precursor {B} (1)") == "(precursor type:B arguments:[1])");
    CHECK(instructions("f (a) (b)") == "(parenthesis_call target:(call f arguments:[a]) arguments:[b])");
    CHECK(instructions("f (a)\n(b).g") == "(call f arguments:[a]) (call g target:(parenthesized value:b))");
}

TEST_CASE("agents") {
    CHECK(expression("agent a.f (?, {T} ?)") == "(agent f target:a arguments:[(placeholder) (placeholder type:T)])");
    CHECK(expression("agent {T}.f") == "(agent f target:(placeholder type:T))");
    CHECK(expression("agent (a).f") == "(agent f target:(parenthesized value:a))");
    CHECK(expression("agent (a: T): U do end (1)") ==
          "(inline_agent body:(feature arguments:[(declaration names:[a] type:T)] type:U body:(do_body) end:end) "
          "arguments:[1])");
}

TEST_CASE("old and symbolic forms give the trees of the usual ones") {
    CHECK(instructions("!!x.make (1); !T!y") == instructions("create x.make (1); create {T} y"));
    CHECK(instructions("⟳ x: s ¦ f (x) ⟲") == instructions("across s is x loop f (x) end"));
    CHECK(expression("∀ x: s ¦ x and y") == expression("across s is x all x and y end"));
    CHECK(expression("∃ x: s ¦ x") == "(quantifier iteration:(iteration x #by_item value:s) value:x)");
    CHECK(expression("{x: T} e") == expression("attached {T} e as x"));
    CHECK(feature("f is do end") == feature("f do end"));
    CHECK(feature("n: T is 1") == feature("n: T = 1"));
    CHECK(feature("INFIX  \"AND\": T") ==
          "(feature names:[(feature_name infix \"and\" aliases:[(alias and)])] type:T)");
}

TEST_CASE("instructions") {
    CHECK(instructions("x ?= y; a.b := 1") ==
          "(assignment_attempt target:x value:y) (assigner_call target:(call b target:a) value:1)");
    CHECK(instructions("create <NONE> x.make") == "(creation make #passive target:x)");
    CHECK(instructions("if a then b elseif c then else d end") ==
          "(conditional branches:[(branch condition:a body:[b]) (branch condition:c)] otherwise:[d])");
    CHECK(instructions("inspect a when 1..2, -3 then b else end") ==
          "(inspect value:a branches:[(when choices:[(interval left:1 right:2) -3] body:[b])] otherwise:[])");
    CHECK(instructions("from a invariant t: b until c loop d variant v: e end") ==
          "(loop initialization:[a] invariant:[(assertion t value:b)] condition:c body:[d] variant:(assertion v "
          "value:e))");
    CHECK(instructions("check a then end") == "(check assertions:[(assertion value:a)] body:[])");
    CHECK(instructions("debug (\"k\") a end") == "(debug keys:[\"k\"] body:[a])");
    CHECK(instructions("separate a as b do c end") ==
          "(separate_block arguments:[(separate_argument b value:a)] body:[c])");
}

TEST_CASE("types") {
    CHECK(feature("x: detachable separate map [a, like y.z]") ==
          "(feature names:[x] type:(class_type MAP #detachable #separate generics:[A (like_name z target:(like_name "
          "y))]))");
    CHECK(feature("x: TUPLE [a, b: T]") ==
          "(feature names:[x] type:(tuple_type TUPLE generics:[(declaration names:[a b] type:T)]))");
    CHECK(feature("x: TUPLE [;]") == "(feature names:[x] type:(class_type TUPLE generics:[]))");
}

TEST_CASE("the parts of a routine") {
    CHECK(feature("f note modify: a, b.c; empty: obsolete \"no\" require else t: u: v once (\"K\") rescue retry end") ==
          "(feature names:[f] obsolete:\"no\" notes:(notes (note_entry modify values:[a (call c target:b)]) "
          "(note_entry empty)) precondition:(precondition #combined (assertion t) (assertion u value:v)) "
          "body:(once_body) keys:[\"K\"] rescue:(rescue (retry)) end:end)");
    CHECK(feature("f do ensure class; old strip (a) end") ==
          "(feature names:[f] body:(do_body) postcondition:(postcondition (assertion value:(class_marker)) "
          "(assertion value:(old value:(strip names:[a])))) end:end)");
}

TEST_CASE("some words are keywords only in places") {
    CHECK(instructions("only := all; some (prefix, unique, is, strip (a))") ==
          "(assignment target:only value:all) (call some arguments:[prefix unique is (call strip arguments:[a])])");
    CHECK(
        feature("f do ensure only > 0; attached: only only a, b end") ==
        "(feature names:[f] body:(do_body) postcondition:(postcondition (assertion value:(binary > left:only right:0)) "
        "(assertion attached value:only)) only:(only a b) end:end)");
    CHECK(feature("f do ensure only end") ==
          "(feature names:[f] body:(do_body) postcondition:(postcondition) only:(only) end:end)");
}

TEST_CASE("ranges count from the start of the feature") {
    const auto parsed = with_features("f do end -- g\ng (a: T) require x -- c\n do a.b (1) end");
    const FeatureSyntax& g = parsed->features.at(1);
    const auto text_of = [&](Node node) { return text::slice(parsed->text, g.range_of(node)); };
    CHECK(g.root().range().start == 0);
    CHECK(text_of(g.root()[Slot::arguments]) == "(a: T)");
    CHECK(text_of(g.root()[Slot::precondition]) == "require x");
    CHECK(text_of(g.root()[Slot::body]) == "do a.b (1)");
    const auto dot = static_cast<text::Offset>(parsed->text.find(".b"));
    CHECK(parsed->feature_at(dot) == &g);
    CHECK(parsed->feature_at(0) == nullptr);
    CHECK(text_of(path_to(g.root(), dot - g.range.start).back()) == "a");
    CHECK(text_of(path_to(g.root(), dot + 1 - g.range.start).back()) == "b");
}

TEST_CASE("the null node answers everything") {
    const Node none;
    CHECK_FALSE(none[Slot::body][Slot::value].child(3));
    CHECK(none.begin() == none.end());
    CHECK(none.symbol().empty());
}
