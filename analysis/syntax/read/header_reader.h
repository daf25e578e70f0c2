// Reads the parts of a class that are not features into the plain data of `ClassHeader`.
#pragma once

#include "syntax/read/node_reader.h"
#include "syntax/tree/class_syntax.h"

#include <vector>

namespace lens::syntax {

class HeaderReader {
public:
    HeaderReader(Cursor& cursor, const RepairedText& source, Findings& findings)
        : cursor_(cursor), nodes_(cursor, source, findings) {}

    /// The cursor is on `element`, a child of the class.
    void read(const Element& element);
    /// The cursor is on a list of clients.
    std::vector<Name> read_clients() { return read_names(); }

    /// Of all that was read, but for layout, comments and letter case. Valid after `finish`.
    [[nodiscard]] Fingerprint fingerprint() const { return fingerprint_; }
    ClassHeader finish();

private:
    template <typename Visit> void each_child(const Visit& visit);
    Node read_node(const Element& element) { return nodes_.builder().node(nodes_.read(element)); }
    std::vector<Name> read_names();
    void read_renames(std::vector<Rename>& renames);
    void read_generic();
    void read_inheritance();
    Parent read_parent();
    Export read_export();
    void read_creation_clause(const Element& element);
    void read_converter();

    Cursor& cursor_;
    NodeReader nodes_;
    /// Its nodes are those of the builder until `finish`.
    ClassHeader header_;
    Fingerprint fingerprint_ = 0;
};

} // namespace lens::syntax
