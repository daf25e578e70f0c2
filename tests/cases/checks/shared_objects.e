-- Constants, items and the parts of copies that are one object under several names.

--: case a constant is changed in place
--: check shared-once, impure-query
class LABELS feature
    Plain: STRING = "plain"
    label: STRING
    shout do label := Plain; label.append ("!") end
        --: explain shared-once
        --| warning at `label.append ("!")`: `label` is the constant `plain`, so `append` changes it for every later use.
        --| see `Plain`: One object for the whole system
        --| see `label := Plain`: `label` gets the constant `plain`
        --| see `label.append ("!")`: LABELS.shout calls `append` on it
        --| preferred fix: Use a twin of `Plain`
        --: fixed
        --| in LABELS:
        --|     shout do label := Plain.twin; label.append ("!") end
        --|     direct do Plain.wipe_out end
        --|     passed do exclaim (Plain.twin) end
        --|     calls_it do direct end
        --|     exclaim (s: STRING) do s.extend ('!') end
        --|     loud: STRING do Result := Plain.twin; Result.to_upper end
        --| left:
        --| LABELS.direct: shared-once `wipe_out` changes the constant `plain` for every later use.
    direct do Plain.wipe_out end --: finding shared-once the constant `plain`
    passed do exclaim (Plain) end --: finding shared-once `exclaim`
    calls_it do direct end
    exclaim (s: STRING) do s.extend ('!') end
    loud: STRING do Result := Plain; Result.to_upper end --: finding shared-once
    read: INTEGER do Result := Plain.hash_code + Plain.as_upper.count end
end

--: case a constant reaches an attribute in one routine and is changed in another
--: check shared-once
class TITLE create make feature
    Untitled: STRING = "untitled"
    text, draft: STRING
    make do text := Untitled; draft := Untitled end
    mark do text.append ("*") end --: finding shared-once may be the constant
        --: fixed
        --| in TITLE:
        --|     make do text := Untitled.twin; draft := Untitled end
    start do create draft.make_empty end
    add do draft.append ("x") end
end

--: case a once result is a constant unless it is used as a variable
--: check shared-once
class GLOBALS feature
    comma: STRING once Result := "," end
    pad: STRING once create Result.make (9) end
    days: ARRAY [STRING] once Result := <<"mon", "tue">> end
    seen: ARRAYED_LIST [STRING] once create Result.make (1) end
    joined (s: STRING): STRING do Result := comma; Result.append (s) end --: finding shared-once `comma`
    set_comma (s: STRING) do comma.append (s) end
    padded (s: STRING): STRING do Result := pad; Result.append (s) end
    reused local s: STRING do s := once "abc"; s.wipe_out; s.append ("x") end
    grown local s: STRING do s := once "abc"; s.append ("x") end --: finding shared-once a once string
    capital (i: INTEGER): STRING do Result := days [i]; Result.to_upper end --: finding shared-once an item of
    note_it (s: STRING) local all_seen: like seen do all_seen := seen; all_seen.extend (s) end
end

--: case one object fills a container
--: check shared-items, kept-buffer
class COUNTER feature n: INTEGER; bump do n := n + 1 end end
class BOARD create make feature
    rows, cells: ARRAY [ARRAYED_LIST [INTEGER]]
    make do
        create rows.make_filled (create {ARRAYED_LIST [INTEGER]}.make (1), 1, 8)
        create cells.make_filled (create {ARRAYED_LIST [INTEGER]}.make (1), 1, 8)
        across 2 |..| 8 as i loop cells [i] := create {ARRAYED_LIST [INTEGER]}.make (1) end
    end
    add (i: INTEGER) do rows [i].extend (1) end
        --: explain shared-items
        --| warning at `rows [i].extend (1)`: `rows` holds one object in all its places, so `extend` changes every item.
        --| see `create rows.make_filled (create {ARRAYED_LIST [INTEGER]}.make (1), 1, 8)`: One object fills `rows`
        --| see `rows [i].extend (1)`: BOARD.add calls `extend` on it
        --| preferred fix: Give each place a twin
    add_well (i: INTEGER) do cells [i].extend (1) end
    counters: ARRAYED_LIST [COUNTER] local c: COUNTER do
        create Result.make (3); create c
        across 1 |..| 3 as i loop Result.extend (c) end
        Result.first.bump --: finding shared-items
        --: fixed
        --| in BOARD:
        --|     make local place: INTEGER do
        --|         create rows.make_filled (create {ARRAYED_LIST [INTEGER]}.make (1), 1, 8)
        --|         from place := rows.lower until place > rows.upper loop rows [place] := rows [place].twin; place := place + 1 end
        --|         create cells.make_filled (create {ARRAYED_LIST [INTEGER]}.make (1), 1, 8)
        --|         across 2 |..| 8 as i loop cells [i] := create {ARRAYED_LIST [INTEGER]}.make (1) end
        --|     end
        --|     add (i: INTEGER) do rows [i].extend (1) end
        --|     add_well (i: INTEGER) do cells [i].extend (1) end
        --|     counters: ARRAYED_LIST [COUNTER] local c: COUNTER do
        --|         create Result.make (3); create c
        --|         across 1 |..| 3 as i loop Result.extend (c.twin) end
    end
    by_its_name: ARRAY [COUNTER] local c: COUNTER do create c; create Result.make_filled (c, 1, 3); c.bump end
    unchanged: ARRAY [STRING] do create Result.make_filled ("", 1, 3) end
end

--: case a copy shares a part
--: check shallow-copy, impure-query
class CART inherit ANY redefine copy end create make feature
    make (a_log: STRING) do create items.make (1); create note_text.make_empty; log := a_log end
    items: ARRAYED_LIST [STRING]
    note_text, log: STRING
    add (s: STRING) do items.extend (s); log.append (s) end
    copy (other: like Current) do standard_copy (other) end
        --: explain shallow-copy
        --| warning at `standard_copy (other)`: The copy shares `items` with its original, so `add` on either changes both.
        --| see `standard_copy (other)`: `items` gets the object of the original
        --| see `items.extend (s)`: CART.add calls `extend` on it
        --| preferred fix: Give the copy a twin of `items`
        --: fixed
        --| in CART:
        --|     copy (other: like Current) do standard_copy (other); items := items.twin end
        --| left:
        --| BAG.clear: shallow-copy The copy shares `items` with its original, so `wipe_out` changes both.
        --| BAG.plus: impure-query The query `plus` may change `items`.
end
class BASKET inherit ANY redefine copy end create make feature
    make do create items.make (1) end
    items: ARRAYED_LIST [STRING]
    add (s: STRING) do items.extend (s) end
    copy (other: like Current) do standard_copy (other); items := items.twin end
end
class BAG create make feature
    make do create items.make (1) end
    items: ARRAYED_LIST [STRING]
    saved: BAG
    clear do saved := twin; items.wipe_out end --: finding shallow-copy `wipe_out` changes both
    renew do saved := twin; create items.make (1); items.extend ("x") end
    plus (s: STRING): BAG do Result := twin; Result.items.extend (s) end --: finding impure-query
end
