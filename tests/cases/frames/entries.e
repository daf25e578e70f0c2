-- An entry names objects as they are on entry: what the class can share lets it allow no more.

--: check missing-modifies, unneeded-modifies

--: case a class that makes two attributes share an object
class DESK feature
    open, filed: ARRAYED_LIST [INTEGER]
    open_count: INTEGER do Result := open.count end
    swap_in note modify: open do open := filed end
    clear note modify: open do open.wipe_out; filed.wipe_out end
        --: finding missing-modifies `filed`
    refill note modify: open do open := filed; open.extend (1) end
        --: finding missing-modifies `filed`
    by_function note modify: open_count do filed.wipe_out end
        --: finding missing-modifies `filed`
end

--: case secret attributes that each have a query of their own
class BOX feature n: INTEGER; bump do n := n + 1 end end
class PAIR feature
    left_size: INTEGER do Result := left.n end
    right_size: INTEGER do Result := right.n end
    join note modify: left_size do left := right end
    grow note modify: left_size do left.bump; right.bump end
        --: finding missing-modifies `right_size`
feature {NONE}
    left, right: BOX
end

--: case a routine that runs unknown code excuses no other
class PANEL feature
    title: STRING
    level: CELL [INTEGER]
    action: PROCEDURE [PANEL]
    probe: FUNCTION [PANEL, INTEGER]
    listen (a: like action; p: like probe) do action := a; probe := p end
    fire do action.call ([Current]) end
    reading: INTEGER do Result := probe.item ([Current]) end
    retitle note modify: title do title := "new"; level.put (7) end
        --: finding missing-modifies may change `level`,
    title_length: INTEGER do Result := title.count end
    jot note modify: nothing__ do draft.append_character ('x') end

feature -- Nor does a query that may read anything
    calibrate note modify: reading do level.put (0) end
        --: finding missing-modifies may change `level`,
feature {NONE}
    draft: STRING
end

--: case a shortcut into a structure has no name but that of the query which walks it
class LINK feature
    next: LINK
    attach (l: LINK) do next := l end
end
class TRAIL feature
    length: INTEGER local l: LINK do from l := head until l = Void loop Result := Result + 1; l := l.next end end
    add note modify: length local l: LINK
        do create l; if head = Void then head := l else tail.attach (l) end; tail := l end
feature {NONE}
    head, tail: LINK
end

--: case an entry for one link of a recursive structure allows no write through another, or to the object itself
class FORK feature
    left, right: FORK
    visits: INTEGER
    visit do
        visits := visits + 1
        if left /= Void then left.visit end
        if right /= Void then right.visit end
    end
    by_links note modify: left, right do visit end
        --: finding missing-modifies may change `visits`,
    by_one_link note modify: visits, left do visit end
        --: finding missing-modifies may change `right`,
    in_full note modify: visits, left, right do visit end
    below note modify: left, right do left.visit; right.visit end
end

--: case an entry for the first link of a chain allows no write further along
class BEAD feature
    next: BEAD
    size: INTEGER
    set_size (n: INTEGER) do size := n end
    level note modify: size, next__size local b: BEAD
        do from b := Current until b = Void loop b.set_size (1); b := b.next end end
        --: finding missing-modifies may change `next`,
end

--: case the items of a tuple show
--: check missing-modifies, impure-query
class SCORE feature
    turn: INTEGER
    best: TUPLE [points: INTEGER; name: STRING]
    all_scores: ARRAYED_LIST [TUPLE [points: INTEGER]]
    by_label note modify: turn do turn := 1; best.points := 1 end
        --: finding missing-modifies may change `best`,
    by_index note modify: turn do turn := 1; best.put (1, turn) end
        --: finding missing-modifies may change `best`,
    beyond note modify: turn do turn := 1; best.name.to_upper end
        --: finding missing-modifies may change `best`,
    in_a_list note modify: turn do turn := 1; all_scores.first.points := 1 end
        --: finding missing-modifies may change `all_scores`,
    of_argument (t: TUPLE [points: INTEGER]) note modify: turn do turn := 1; t.points := 1 end
        --: finding missing-modifies may change `t`,
    listed note modify: best do best.points := 1 end
    secretly note modify: turn do turn := 1; draft.points := 1 end
    next_points: INTEGER do best.points := best.points + 1; Result := best.points end
        --: finding impure-query `best`
feature {NONE}
    draft: TUPLE [points: INTEGER]
end

--: case an argument is written as an heir of its declared class
deferred class SHAPE feature stretch deferred end end
class SQUARE inherit SHAPE feature
    side: INTEGER
    stretch do side := side + 1 end
    mark do visits := 1 end
feature {NONE}
    visits: INTEGER
end
class EASEL feature
    strokes: INTEGER
    by_binding (s: SHAPE) note modify: strokes do strokes := 1; s.stretch end
        --: finding missing-modifies may change `s`,
    by_test (a: ANY) note modify: strokes do strokes := 1; if attached {SQUARE} a as s then s.stretch end end
        --: finding missing-modifies may change `a`,
    listed (s: SHAPE) note modify: s do s.stretch end
    secretly (a: ANY) note modify: strokes do strokes := 1; if attached {SQUARE} a as s then s.mark end end
end

--: case an attribute that holds the result of a once function
class STAMP feature
    make do own := shared end
    size: INTEGER do Result := shared.count end
    press note modify: size do own.append_character ('x') end
        --: frame queries size
feature {NONE}
    own: STRING
    shared: STRING once create Result.make_empty end
end

--: case AutoProof's entry for one object
class JAR feature n: INTEGER; fill require modify (Current) do n := 1 end end
class RACK feature
    top, bottom: JAR
    level require modify (Current) do top := bottom end
    fill_both require modify (top) do top.fill; bottom.fill end
        --: finding missing-modifies bottom
end

--: case a class is not immutable for its name
--: check impure-query
class MML_TICKER feature
    n: INTEGER
    tick do n := n + 1 end
end
class GATE feature
    ticker: MML_TICKER
    passed: INTEGER do ticker.tick; Result := ticker.n end
        --: finding impure-query `ticker.n`
    wind (t: MML_TICKER) do t.tick end
        --: frame queries t.n
end
