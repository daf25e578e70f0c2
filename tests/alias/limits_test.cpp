// Past any budget, an answer gets wider and never loses a change.
#include "alias/solver/analysis.h"
#include "support/alias/tiny_limits.h"
#include "support/model/program_fixture.h"

#include <doctest/doctest.h>

namespace lens::alias {
namespace {

constexpr std::string_view trees = R"(
class FORK feature
    left, right: FORK
    size: INTEGER

    set_left (f: FORK) do left := f end
    mirror local t: FORK do
        t := left; left := right; right := t
        if left /= Void then left.mirror end
        if right /= Void then right.grow end
    end
    grow do size := size + 1; mirror end
    graft (f: FORK) local at: FORK do
        from at := Current until at.left = Void loop at := at.left end
        at.set_left (f)
        right.right.left.left.set_left (f.right)
        f.grow
    end
end
)";

TEST_CASE("with tiny limits every recursion ends, and covers the changes found with the usual ones") {
    const test::ProgramFixture fixture(trees);
    const Analysis usual(fixture.program());
    const Analysis tiny(fixture.program(), test::tiny_limits());
    bool wider = false;
    for (const std::string_view name : {"set_left", "mirror", "grow", "graft"}) {
        INFO(name);
        const Routine routine{.feature = fixture.declaration("FORK", name).id, .cls = fixture.class_id("FORK")};
        const std::vector<Path> changes = usual.changes(routine).changes;
        const std::vector<Path> widened = tiny.changes(routine).changes;
        REQUIRE_FALSE(changes.empty());
        for (const Path& change : changes) {
            CHECK(std::ranges::any_of(widened, [&](const Path& wide) { return intersect(wide, change); }));
        }
        wider = wider || changes != widened;
    }
    CHECK(wider);
}

} // namespace
} // namespace lens::alias
