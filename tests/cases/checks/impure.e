-- Functions with side effects: which are warned of, and the assertions that call them.

--: case an assertion that changes what clients see
--: check impure-assertion
class TICKETS feature
    issued: INTEGER
    failed: BOOLEAN
    next: INTEGER do issued := issued + 1; Result := issued end
    is_valid (n: INTEGER): BOOLEAN do failed := n < 0; Result := not failed end
    size: INTEGER do if cached = Void then create cached.make_empty end; Result := cached.count end
    a require next > 0; next < 9 do end
        --: explain impure-assertion
        --| warning at `next`: `next` changes `issued`, so the program behaves differently when this assertion is checked.
        --| see `issued := issued + 1`: TICKETS.next makes the change
        --| fix: Remove the assertion
    b (other: TICKETS) do check other.next > 0 end end --: finding impure-assertion
    c do from invariant next > 0 until True loop end end --: finding impure-assertion
    on_its_own_object do ensure (create {TICKETS}).next = 1 end
    lazy do ensure size = 0 end
    reads_status (n: INTEGER) require is_valid (n) do end
    sets_status (n: INTEGER) do failed := True ensure is_valid (n) end --: finding impure-assertion `failed`
    cached: STRING
invariant
    next > 0 --: TICKETS finding impure-assertion
end

--: case a function that changes what it returns lacks a twin
--: check impure-query
class PAGE feature
    title: STRING
    heading: STRING do Result := title; Result.append (":") end
        --: explain impure-query
        --| warning at `Result.append (":")`: The query `heading` may change `title`.
        --| see `Result.append (":")`: PAGE.heading calls BASIC_STRING.append
        --| preferred fix: Use a twin of `title`
        --| fix: Declare that `heading` may change `title`
        --: fixed
        --| in PAGE:
        --|     heading: STRING do Result := title.twin; Result.append (":") end
        --| left:
        --| PAGE.width: impure-query The query `width` may change `title`.
    width: INTEGER local s: STRING do s := title; s.left_adjust; Result := s.count end
        --: explain impure-query
        --| warning at `s.left_adjust`: The query `width` may change `title`.
        --| see `s.left_adjust`: PAGE.width calls STRING_GENERAL.left_adjust
        --| fix: Use a twin of `title`
        --| fix: Declare that `width` may change `title`
end

--: case a function that is plainly meant to change things is a hint
--: check impure-query
class NODE feature parent: NODE; set_parent (n: NODE) do parent := n end end
class READER feature
    line, column, total: INTEGER
    is_ready: BOOLEAN
    stack: ARRAYED_LIST [INTEGER]
    advance: INTEGER do line := line + 1; column := column + 1; total := total + 1 end --: finding hint impure-query
    prompt: INTEGER do print ("?"); line := line + 1 end --: finding hint impure-query
    wrapped (n: NODE): NODE do create Result; n.set_parent (Result) end --: finding hint impure-query
    ready: INTEGER do if not is_ready then is_ready := True end end --: finding hint impure-query
    depth: INTEGER do stack.extend (1); Result := stack.count; stack.remove_i_th (Result) end --: finding hint impure-query
    counted: INTEGER do total := total + 1 end --: finding warning impure-query
    calls_counted: INTEGER do Result := counted end
    sum: INTEGER do from stack.start until stack.after loop stack.forth end end --: finding warning impure-query
    handle (s: STRING): ANY do Result := s.to_c end
end

--: case a write that only a friend can see counts, and a cache that it can see does not
--: check impure-query
class PAGE feature
    size: INTEGER do if known = 0 then known := body.count end; Result := known end
feature {PRINTER}
    body: STRING
    known: INTEGER
end
class PRINTER feature
    trimmed (p: PAGE): INTEGER do p.body.left_adjust; Result := p.size end --: finding warning impure-query `p.body`
end

--: case an argument of a library class is one thing
--: check impure-query
class READER feature
    first_line (text: STRING): STRING do Result := text.twin; text.keep_tail (1) end
        --: finding warning impure-query may change `text`.
    sum (l: LINKED_LIST [INTEGER]): INTEGER do from l.start until l.after loop l.forth end end
        --: finding warning impure-query may change `l`.
end

--: case what a library does to its own once objects is a hint
--: check impure-query
--: library WIDGET, SCREEN
class SCREEN feature flags: INTEGER; mark do flags := flags + 1 end end
class WIDGET create make feature
    make do screen.mark end
    screen: SCREEN once create Result end
end
class WINDOW inherit WIDGET feature
    other: WIDGET do Result := create {WIDGET}.make end --: finding hint impure-query
    marked: INTEGER do screen.mark end --: finding warning impure-query
end

--: case a library's command that walks its argument is a hint
--: check impure-query
--: library BASKET
class BASKET feature
    total: INTEGER
    add_all (l: LIST [INTEGER]) do from l.start until l.after loop total := total + l.item; l.forth end end
end
class SHOP feature
    prices: ARRAYED_LIST [INTEGER]
    basket: BASKET do create Result; Result.add_all (prices) end --: finding hint impure-query may change `prices`.
end

--: case a secret container that shows only if it is another one too is a hint
--: check impure-query
class LOG feature
    size: INTEGER do Result := shown.count end
    show_all do shown := all_lines end
    noted: BOOLEAN do all_lines.extend ("x") end --: finding hint impure-query
    counted: BOOLEAN do all_lines.extend ("x"); calls := calls + 1 end --: finding warning impure-query change `calls`.
    calls: INTEGER
feature {NONE}
    shown, all_lines: ARRAYED_LIST [STRING]
end

--: case an across is a hint, also where a structure is its own cursor
--: check impure-query, impure-assertion
class ROWS inherit ITERABLE [INTEGER]; ITERATION_CURSOR [INTEGER] feature
    new_cursor: ROWS do Result := Current end
    item: INTEGER
    after: BOOLEAN do Result := item > 9 end
    forth do item := item + 1 end
end
class QUERY feature
    size (rows: ROWS): INTEGER do across rows as row loop Result := Result + 1 end end --: finding hint impure-query
    is_sorted (l: ARRAYED_LIST [INTEGER]): BOOLEAN do l.start end --: finding warning impure-query
    run (rows: ROWS; l: ARRAYED_LIST [INTEGER]) require size (rows) > 0; is_sorted (l) do end
        --: finding impure-assertion `is_sorted` changes `l`,
end
