// Classes with marks in their text: ‸ is the caret, and «...» a range that the answer is expected to have.
#pragma once

#include "ide/aliases/routine_cache.h"
#include "ide/core/place.h"
#include "support/workspace/workspace_fixture.h"

#include <string>
#include <vector>

namespace lens::ide {

class Fixture {
public:
    explicit Fixture(std::string_view marked_classes);

    /// Writes a file with marks, at a path of its own.
    void add(const std::string& path, std::string_view marked_text);

    const Project& project() { return files.project(); }
    std::string text(const std::string& path);
    /// A line for each, such as `node.e:3:9 right`.
    std::string show(const std::vector<Location>& locations);
    /// The marked ranges, by path, shown in the same way.
    std::string expected();

    test::WorkspaceFixture files;
    Place caret;
    RoutineCache cache;

private:
    std::vector<Location> marked_;
};

/// A class that many fixtures need.
extern const std::string cell_class;

std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");

} // namespace lens::ide
