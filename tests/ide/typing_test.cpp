#include "fixture.h"
#include "ide/editing/completion.h"
#include "ide/editing/signature_help.h"

#include <doctest/doctest.h>

#include <algorithm>

namespace lens::ide {
namespace {

const std::string shop_class = R"(
class SHOP
create make
create {SHOP} make_hidden
feature
    make do end
    make_hidden do end
    price (name: STRING; low, high: INTEGER): INTEGER
            -- What it costs.
        do end
feature {USER}
    for_users: INTEGER
feature {SHOP}
    for_shops: INTEGER
feature {NONE}
    secret: INTEGER
end
)";

/// `body` is typed into a routine that has others after it.
std::string typed_in(const std::string& body) {
    return "class USER\nfeature\n\tshop: SHOP\n\trun (cell: CELL_OF [SHOP]): SHOP\n\t\tlocal\n\t\t\tshops: ARRAY "
           "[SHOP]\n"
           "\t\t\tpair: TUPLE [one: SHOP; n: INTEGER]\n\t\tdo\n\t\t\t" +
           body + "\n\t\tend\n\tlater\n\t\tdo\n\t\tend\nend\n" + shop_class + cell_class;
}

/// Without keywords and the features of ANY.
std::string offered(const std::string& classes) {
    Fixture f(classes);
    const model::Program& program = f.project().program();
    std::vector<std::string> labels;
    for (const Completion& item : complete(f.project(), f.caret).items) {
        if (item.kind != NameKind::keyword &&
            program.feature_named(program.kernel(model::Kernel::any), Symbol(item.label)) == nullptr) {
            labels.push_back(item.label);
        }
    }
    return joined(labels);
}

/// With the active argument in angle brackets.
std::string help(const std::string& body) {
    Fixture f(typed_in(body));
    std::optional<SignatureHelp> found = signature_help(f.project(), f.caret);
    if (!found) {
        return "none";
    }
    const text::Range active = found->arguments.at(found->active);
    return found->label.insert(active.end, ">").insert(active.start, "<");
}

TEST_CASE("after a dot come the exported features, however unfinished the code") {
    for (const char* body : {"shop.‸",
                             "shop.pr‸",
                             "if shop.‸",
                             "print (1 + shop.‸",
                             "shop.‸\n\t\t\tshop := Void",
                             "from until cell.next.item.‸",
                             "if shops [shop.price (\"(\", 1, 2)].‸",
                             "Result.‸",
                             "while shops.item (1).‸",
                             "if (shop).‸",
                             "pair.one.‸",
                             "if (create {SHOP}.make).‸",
                             "print ({SHOP}.‸",
                             "print (agent shop.‸",
                             "Current.shop . ‸",
                             "if attached cell.item as s then s.‸ end",
                             "across shops is s loop s.‸ end",
                             "if attached cell.item as s then\n\t\t\t\ts.‸",
                             "across shops is s loop\n\t\t\t\ts.‸",
                             "if attached {SHOP} cell as s and then s.‸"}) {
        INFO(std::string(body));
        CHECK(offered(typed_in(body)) == "for_users, make, make_hidden, price");
    }
    CHECK(offered(typed_in("pair.‸")).starts_with("one, n, "));
    CHECK(offered(typed_in("missing.‸")).empty());
}

TEST_CASE("a creation offers the procedures that this class may create with") {
    CHECK(offered(typed_in("create shop.‸")) == "make");
    CHECK(offered(typed_in("create {CELL_OF [SHOP]} cell.‸")) == "put");
    CHECK(offered(typed_in("shop := create {SHOP}.‸")) == "make");
}

TEST_CASE("with no dot come the variables and then the features") {
    CHECK(offered(typed_in("sh‸")) == "cell, shops, pair, later, run, shop");
    CHECK(offered(typed_in("if attached shop as s then end ‸")) == "cell, shops, pair, later, run, shop");
}

TEST_CASE("comments, strings and numbers offer nothing") {
    for (const char* body : {"-- shop.‸", "print (\"shop.‸\")", "print (1‸)", "print ('‸", "print (\"[\n\t\t\t\tshop.‸",
                             "print (\"x[\n shop.‸\n ]x\")", "print (\"[\n shop.‸\n ]\")"}) {
        CAPTURE(std::string(body));
        Fixture f(typed_in(body));
        CHECK(complete(f.project(), f.caret).items.empty());
    }
}

TEST_CASE("a dot just after the caret changes nothing") {
    CHECK(offered(typed_in("shop.‸.out")) == offered(typed_in("shop.‸")));
}

TEST_CASE("classes are offered where a type is due") {
    CHECK(offered("class A feature x: SHOP‸ end" + shop_class) == "SHOP");
    CHECK(offered("class A [G] feature f local x: HASH_TABLE [A, shop‸ do end end" + shop_class) == "G, SHOP");
    CHECK(offered("class A inherit SHOP‸ end" + shop_class) == "SHOP");
    CHECK(offered("class A feature x: STRI‸ end").starts_with("STRING, STRING_32, STRING_8"));
}

TEST_CASE("an adaptation offers the features of its parent") {
    CHECK(offered("class A inherit CELL_OF [A] redefine put, ‸ end end" + cell_class) == "item, link, next, put");
}

TEST_CASE("an item has the signature for the target's type, its comment and its arguments") {
    Fixture f(typed_in("cell.«li‸»"));
    const Completions found = complete(f.project(), f.caret);
    const Completion& link = *std::ranges::find(found.items, "link", &Completion::label);
    CHECK(link.detail == "(other: CELL_OF [SHOP])");
    CHECK(link.comment == "Make `other' follow.");
    CHECK(link.arguments == std::vector<std::string>{"other"});
    CHECK(f.show({{.path = f.caret.path, .range = found.replaced}}) == f.expected());
}

TEST_CASE("signature help counts the commas of the innermost open call") {
    CHECK(help("shop.price (‸") == "price (<name: STRING>; low: INTEGER; high: INTEGER): INTEGER");
    CHECK(help("shop.price (\"a, (\", ‸)") == "price (name: STRING; <low: INTEGER>; high: INTEGER): INTEGER");
    CHECK(help("shop.price (f (1, 2), <<1, 2>>, (1 + ‸") ==
          "price (name: STRING; low: INTEGER; <high: INTEGER>): INTEGER");
    CHECK(help("shop.price ([1, 2, ‸") == "price (<name: STRING>; low: INTEGER; high: INTEGER): INTEGER");
    CHECK(help("print (cell.put (‸") == "put (<v: SHOP>)");
    CHECK(help("create cell.put (‸") == "put (<v: SHOP>)");
    CHECK(help("print (shops [‸") == "item (<i: INTEGER>): SHOP");
    CHECK(help("cell.put (shop) ‸") == "none");
}

} // namespace
} // namespace lens::ide
