-- A cursor that is saved and put back.

--: case a cursor that only a loop can put back
class FRAME_CELL feature
    next: FRAME_CELL
end
class MARK feature
    steps: INTEGER
    set (n: INTEGER) do steps := n end
end
class TAPE feature
    index: INTEGER
        local c: FRAME_CELL
        do from c := first until c = here loop c := c.next; Result := Result + 1 end end
    wear: INTEGER
    start do here := first end
    forth do here := here.next end
    grind do forth; wear := wear + 1 end
    go_i_th (i: INTEGER) do from start until index = i loop forth end ensure index = i end
    grind_to (i: INTEGER) do from start until index = i loop grind end ensure index = i end
    skip (i: INTEGER) do from start until index = i loop forth end end
    cursor: MARK do create Result; Result.set (index) end
    valid_cursor (m: MARK): BOOLEAN do Result := m.steps >= 0 end
    go_to (m: MARK) do skip (m.steps) end
    peek: INTEGER local n: INTEGER do n := index; forth; Result := index; go_i_th (n) end
feature {NONE}
    first, here: FRAME_CELL

feature -- A cursor that a loop puts back is no change, on trust
    trusted local n: INTEGER do n := index; forth; go_i_th (n) end
        --: frame changes nothing
        --: frame queries nothing
        --: frame assumes TAPE.go_i_th puts back the saved index

feature -- Round trips of every shape
    by_cursor local m: MARK do m := cursor; start; forth; go_to (m) end
        --: frame changes nothing
    of_another (other: TAPE) local n: INTEGER do n := other.index; other.forth; other.go_i_th (n) end
        --: frame changes nothing
    in_each_branch (c: BOOLEAN) local n: INTEGER
        do n := index; if c then forth; go_i_th (n) else start; go_i_th (n) end end
        --: frame changes nothing
    in_a_loop (c: BOOLEAN) local n: INTEGER do from until c loop n := index; forth; go_i_th (n) end end
        --: frame changes nothing
    if_valid local m: MARK do m := cursor; forth; if valid_cursor (m) then go_to (m) end end
        --: frame changes nothing
    if_attached local m: MARK do m := cursor; forth; if attached m as saved then go_to (saved) end end
        --: frame changes nothing
    rescued local n: INTEGER do n := index; forth; go_i_th (n) rescue go_i_th (n) end
        --: frame changes nothing

feature -- The callers of a round trip change nothing either
    peeks (other: TAPE) local n: INTEGER do n := peek + other.peek end
        --: frame changes nothing
    moves_on local n: INTEGER do n := peek; forth end
        --: frame changes here

feature -- What is not quite a round trip stays a change
    saved_late local n: INTEGER do forth; n := index; forth; go_i_th (n) end
        --: frame changes here
    moved_afterwards local n: INTEGER do n := index; go_i_th (n); forth end
        --: frame changes here
    only_sometimes (c: BOOLEAN) local n: INTEGER do n := index; forth; if c then go_i_th (n) end end
        --: frame changes here
    saved_sometimes (c: BOOLEAN) local n: INTEGER do if c then n := index end; forth; go_i_th (n) end
        --: frame changes here
    altered local n: INTEGER do n := index; forth; n := n + 1; go_i_th (n) end
        --: frame changes here
    off_by_one local n: INTEGER do n := index; forth; go_i_th (n + 1) end
        --: frame changes here
    of_a_third (other: TAPE; third: TAPE) local n: INTEGER do n := third.index; other.forth; other.go_i_th (n) end
        --: frame changes other.here
    saved_again (c: BOOLEAN) local n: INTEGER do from until c loop n := index; forth end; go_i_th (n) end
        --: frame changes here
    either_position (c: BOOLEAN) local n: INTEGER do n := index; forth; go_i_th (if c then 1 else n end) end
        --: frame changes here
    either_tape (a, b: TAPE; c: BOOLEAN) local n: INTEGER
        do n := b.index; b.forth; (if c then a else b end).go_i_th (n) end
        --: frame changes a.here, b.here

feature -- Only a postcondition makes a procedure one that puts back, and only what it speaks of
    no_postcondition local n: INTEGER do n := index; forth; skip (n) end
        --: frame changes here
    wears local n: INTEGER do n := index; forth; grind_to (n) end
        --: frame changes wear
end

--: case a cursor stands for those of the parts that going back deals with, and for no others
class ROW feature
    index: INTEGER
    forth do index := index + 1 end
    cursor: ROW do Result := twin end
    go_to (c: ROW) do index := c.index end
end
class GRID feature
    row, margin: ROW
    row_cursor: ROW do Result := row end
    row_go_to (c: ROW) do row := c end
    scan local c: ROW do c := row_cursor; row.forth; margin.forth; row_go_to (c) end
        --: frame changes margin.index
end

--: case a `go_to` is held against its code
class DIAL feature
    place, turns: INTEGER
    walk_to (p: INTEGER) do from place := 0 until place = p loop place := place + 1 end end

    cursor: INTEGER do Result := place end
    go_to (p: INTEGER) do walk_to (p) end
    sound local c: INTEGER do c := cursor; place := 9; go_to (c) end
        --: frame changes nothing
        --: frame assumes DIAL.go_to puts back the saved cursor

    far_cursor: INTEGER do Result := place end
    far_go_to (p: INTEGER) do place := p + 7 end
    overshoots local c: INTEGER do c := far_cursor; place := 9; far_go_to (c) end
        --: frame changes place

    deep_cursor: INTEGER do Result := place end
    deep_go_to (p: INTEGER) do far_go_to (p) end
    overshoots_in_a_callee local c: INTEGER do c := deep_cursor; place := 9; deep_go_to (c) end
        --: frame changes place

    deaf_cursor: INTEGER do Result := place end
    deaf_go_to (p: INTEGER) do walk_to (0) end
    ignores local c: INTEGER do c := deaf_cursor; place := 9; deaf_go_to (c) end
        --: frame changes place

    next_cursor: INTEGER do Result := place + 1 end
    next_go_to (p: INTEGER) do walk_to (p) end
    saves_another local c: INTEGER do c := next_cursor; place := 9; next_go_to (c) end
        --: frame changes place

    worn_cursor: INTEGER do Result := place end
    worn_go_to (p: INTEGER) do turns := turns + 1; walk_to (p) end
    counts local c: INTEGER do c := worn_cursor; place := 9; worn_go_to (c) end
        --: frame changes turns
end

--: case an heir that breaks the way back
class KNOB feature
    angle: INTEGER
    set_angle (a: INTEGER) do angle := a end
    try local saved: INTEGER do saved := angle; angle := 0; set_angle (saved) end
        --: frame changes angle
end
class LOOSE_KNOB inherit KNOB redefine set_angle end feature
    set_angle (a: INTEGER) do angle := a + 1 end
end
