#include "support/workspace/workspace_fixture.h"
#include "syntax/tree/dump.h"
#include "workspace/project.h"

#include <doctest/doctest.h>

#include <string>

namespace lens::workspace {
namespace {

/// The body of the first feature, on which the program and the file must agree.
std::string body_in(const Project& project, const std::string& path) {
    const syntax::ClassSyntax& parsed = project.program().syntax(project.program().class_of_file(path));
    CHECK(&parsed == project.file(path)->syntax().get());
    return syntax::dump(parsed.features.at(0).root()[syntax::Slot::body].child(0)[syntax::Slot::value]);
}

std::string ecf_with(const std::string& options) {
    return R"(<system xmlns="http://www.eiffel.com/developers/xml/configuration-1-22-0" name="test"><target name="test">
        <root all_classes="true"/><cluster name="all" location=".">)" +
           options + "</cluster></target></system>";
}

} // namespace

TEST_CASE("an alias that comes or goes changes how other classes are read") {
    test::WorkspaceFixture f("class USER feature f do x := a+-b end end");
    const std::string user = test::WorkspaceFixture::path_of("USER");
    const std::string sum = "(binary + left:a right:(unary - value:b))";
    const std::string whole = "(binary +- left:a right:b)";
    const std::string declarer = R"(class SPAN feature about alias "+-" (n: INTEGER): SPAN do end end)";
    CHECK(body_in(f.project(), user) == sum);
    f.save("/test/span.e", declarer);
    CHECK(body_in(f.project(), user) == whole);
    f.workspace().set_text("/test/span.e", "class SPAN end");
    CHECK(body_in(f.project(), user) == sum);
    f.workspace().set_text("/test/span.e", declarer);
    CHECK(body_in(f.project(), user) == whole);
    f.workspace().set_text(user, "class USER feature f do y := a +- b end end");
    CHECK(body_in(f.project(), user) == whole);
    f.workspace().close("/test/span.e");
    f.remove("/test/span.e");
    CHECK(body_in(f.project(), user) == sum);
}

TEST_CASE("the syntax option of an ECF decides which words are keywords") {
    test::WorkspaceFixture f("class USER feature f do x := attached (a) end end");
    const auto body_with = [&](const std::string& options) {
        f.save("/test/test.ecf", ecf_with(options));
        return body_in(f.workspace().load_for("/test/user.e"), "/test/user.e");
    };
    CHECK(body_with(R"(<option syntax="obsolete"/>)") == "(call attached arguments:[a])");
    CHECK(body_with(R"(<option syntax="standard"/>)") == "(object_test value:(parenthesized value:a))");
    CHECK(body_with(R"(<class_option class="USER" syntax="obsolete"/>)") == "(call attached arguments:[a])");
}

} // namespace lens::workspace
