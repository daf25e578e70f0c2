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
