#include "samples.h"
#include "syntax/format/format.h"
#include "syntax/lex/lexer.h"
#include "text/layout.h"

#include <random>

namespace lens::syntax {
namespace {

const std::string standard = R"(note
	description: "A sample."

deferred class SAMPLE [G -> HASHABLE]

inherit
	ANY
		rename
			out as text
		redefine
			text, copy
		end

feature {NONE} -- Access

	items: ARRAY [G]
			-- What it holds.

	ratio: REAL_64 = -1.5e-3

	text alias "+": STRING
			-- <Precursor>
		require else
			ready: not items.is_empty
		local
			i, n: INTEGER
		do
				-- Count first.
			from
				i := 1
			until
				i > n
			loop
				if items [i] /= Void and then i \\ 2 = 0 then
					Result := if n > 0 then "a" else "b" end
				elseif across items as x all x = Void end then
					create {STRING} Result.make (-n)
				else
					check n > 0 end
				end
			end
			across items as x loop
				inspect n
				when 1, 2 then
					items.do_all (agent (y: G) do print (y) end)
				else
					debug ("trace")
						print ("[
  verbatim
						]")
					end
				end
			end
		ensure then
			class
		rescue
			retry
		end

invariant
	items /= Void

end
)";

std::string formatted(const std::string& source) {
    return text::apply_edits(source, format(*parse(source)).value());
}

std::vector<std::string_view> tokens_of(std::string_view source) {
    std::vector<std::string_view> tokens;
    for (Token token = token_or_comment_after(source, 0); token;
         token = token_or_comment_after(source, token.range.end)) {
        tokens.push_back(token.text);
    }
    return tokens;
}

/// Puts one of `gaps` wherever there are blanks. A comment keeps a line break after it.
std::string respaced(std::mt19937& random, const std::vector<std::string>& gaps) {
    std::string result;
    Token last;
    for (Token token = token_or_comment_after(standard, 0); token;
         token = token_or_comment_after(standard, token.range.end)) {
        result += last.kind == TokenKind::comment ? "\n" : "";
        result += last.range.end < token.range.start ? gaps[random() % gaps.size()] : "";
        result += token.text;
        last = token;
    }
    return result;
}

TEST_CASE("a class in the standard style stays as it is") {
    CHECK(formatted(standard) == standard);
}

TEST_CASE("a class on one line gets its lines") {
    CHECK(formatted("class A create make feature n:INTEGER make do n:=n+1;if n>1 then print(n)end end end") ==
          "class A\n\ncreate\n\tmake\n\nfeature\n\n\tn: INTEGER\n\n\tmake\n\t\tdo\n\t\t\tn := n + 1;\n\t\t\tif n > 1 "
          "then\n"
          "\t\t\t\tprint (n)\n\t\t\tend\n\t\tend\n\nend\n");
}

TEST_CASE("the further lines of an instruction keep their shape, and line ends their kind") {
    CHECK(formatted("class A\r\nfeature\r\n  f\r\n    do\r\n  g (1,\r\n      2)\r\n    end\r\nend") ==
          "class A\r\n\r\nfeature\r\n\r\n\tf\r\n\t\tdo\r\n\t\t\tg (1,\r\n\t\t\t\t\t2)\r\n\t\tend\r\n\r\nend\r\n");
}

TEST_CASE("broken code is left alone") {
    CHECK(formatted("class A feature f do x := end end") == "class A feature f do x := end end");
}

TEST_CASE("in any layout the same tokens come out, and a second run changes nothing") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        const std::string source =
            respaced(random, {" ", " ", " ", "  ", "\t", "\n", "\n\t\t", "\n\n\n      ", " -- why\n"});
        const std::string once = formatted(source);
        INFO("seed ", seed, "\n", source);
        REQUIRE(parse(source)->errors.empty());
        REQUIRE(tokens_of(once) == tokens_of(source));
        REQUIRE(formatted(once) == once);
    }
}

TEST_CASE("a class that is typed line by line is indented as it goes") {
    const std::string wanted = standard.substr(0, standard.find("\t\t\t\t\t\tprint (\"["));
    std::string typed;
    for (text::Offset at = 0; at < wanted.size(); at = text::line_around(wanted, at).end + 1) {
        typed += wanted.substr(at, text::line_around(wanted, at).end + 1 - at)
                     .substr(text::indentation_at(wanted, at).size());
        typed = text::apply_edits(typed, indent_around(*parse(typed), static_cast<text::Offset>(typed.size())));
    }
    CHECK(typed == wanted + "\t\t\t\t\t\t");
}

} // namespace
} // namespace lens::syntax
