// The names that the language gives a meaning, interned once.
#pragma once

#include "base/symbol.h"

namespace lens::model {

struct Words {
    Symbol any{"ANY"};
    Symbol none{"NONE"};
    Symbol tuple{"TUPLE"};
    Symbol brackets{"[]"};
    Symbol parentheses{"()"};
    Symbol at{"@"};
    Symbol default_create{"default_create"};
    Symbol old{"old_"};
    Symbol new_cursor{"new_cursor"};
    Symbol start{"start"};
    Symbol after{"after"};
    Symbol item{"item"};
    Symbol key{"key"};
    Symbol forth{"forth"};
};

inline const Words& words() {
    static const Words all;
    return all;
}

} // namespace lens::model
