-- Writes outside a frame, and entries that are wrong.
--: check missing-modifies, unneeded-modifies, unknown-modifies, impure-query

--: case a note allows what its queries read, and what is reached through an attribute
class BOX feature
    weight: INTEGER
    next: BOX
    fill do weight := weight + 1 end
end
class VAN feature
    cargo: BOX
    trips, fuel: INTEGER
    range: INTEGER do Result := reserve * 2 end
    stops: ARRAY [INTEGER]
    load note modify: cargo do cargo.fill end
    load_precisely note modify: cargo__weight do cargo.fill end
    refuel note modify: range do reserve := 9 end
    log note modify: trips do trips := 1; notes := 1 end
    drive note modify: trips do trips := 1; fuel := 0 end --: finding missing-modifies `fuel`
    siphon note modify: trips do trips := 1; reserve := 0 end --: finding missing-modifies `range`
    pack (b: BOX) note modify: nothing__ do b.fill end --: finding missing-modifies `b.weight`
    reroute note modify: nothing__ do stops [1] := 2 end --: finding missing-modifies `stops`
    load_all
        note modify: cargo__weight
        local b: BOX
        do from b := cargo until b = Void loop b.fill; b := b.next end end --: finding missing-modifies `cargo`
    unspecified do fuel := 0 end
feature {NONE}
    reserve, notes: INTEGER
end

--: case an entry for an object's own field does not pass for that of another in the same ring
class BEAD feature
    shine: INTEGER
    next: BEAD
    close do next := Current end
    rub note modify: shine do shine := 1 end
    rub_next note modify: shine do rub; next.rub end --: finding missing-modifies `next.shine`
end

--: case with a model, no model query may change unless a clause says so
note model: pages
class BOOK create make feature
    pages, reads: INTEGER
    make do pages := 1 end
    read do reads := reads + 1 end
    tear do pages := pages - 1 end --: finding missing-modifies has no frame clause
    rip note modify: pages do tear end
    lend (other: BOOK) note modify: pages do pages := 0; other.rip end --: finding missing-modifies `other.pages`
    is_read: BOOLEAN do read; Result := True end --: finding impure-query `reads`
feature {NONE}
    blank do pages := 0 end
end
note model: book
class READER feature
    book: BOOK
    spoil (b: BOOK) note modify: book do book.rip; book := b end --: finding missing-modifies `book.pages`
    swap (b: BOOK) note modify: book do book := b end
end

--: case an entry allows what an invariant defines from its query, and no more
class QUEUE_OF_ONE feature
    items, count, index: INTEGER
    after: BOOLEAN do Result := index = count + 1 end
    put note modify: items do items := 1; count := 1 end
    skip note modify: count do count := 0; index := 1 end --: finding missing-modifies `index`
invariant
    count = items.abs
    after = (index = count + 1)
end

--: case an heir's fault is reported in the heir, under the heir's names
deferred class SENSOR feature
    value, errors: INTEGER
    poll note modify: value deferred end
    is_ready: BOOLEAN deferred end
    poll_twice note modify: value do poll; poll end
    is_idle: BOOLEAN do Result := not is_ready end
end
class PROBE inherit SENSOR rename errors as faults end feature
    poll do value := 1; faults := 1 end --: finding missing-modifies `faults`, which the frame that it inherits from SENSOR
    is_ready: BOOLEAN do faults := 0 end --: finding impure-query `faults`
end

--: case a postcondition is a frame, at a lower severity
class PURSE create make feature
    coins, visits: INTEGER
    involved (x: ANY): BOOLEAN do Result := True end
    make do coins := 0; visits := 0 ensure coins = 0 end
    spend do coins := 0; visits := 1 ensure coins = 0 end --: finding hint missing-modifies `visits`
    visit do coins := 0; visits := 1 ensure coins = 0; involved (visits) end
    give (other: PURSE) do other.visit ensure other.coins = 0 end --: finding missing-modifies `other.visits`
    remark do coins := 0 ensure only_words: end
end

--: case a cache or scratch space is no side effect, but a counter that shows is
class ORACLE feature
    answer: INTEGER do if known = 0 then known := 42 end; Result := known end
    twice: INTEGER do Result := 2 * answer end
    counted: INTEGER do asked := asked + 1; Result := 1 end
    ticket: INTEGER do last := last + 1; Result := last end --: finding impure-query `ticket`
    depth: INTEGER do Result := level end
    dive: INTEGER do level := 5 end --: finding impure-query `depth`
    shout (s: STRING): BOOLEAN do s.append_character ('!') end --: finding impure-query `s
    fresh: STRING do create Result.make_empty; Result.append_character ('?') end
    declared: INTEGER note modify: depth do level := 6 end
    names: ARRAY [STRING] attribute create Result.make_empty end
    name_count: INTEGER do Result := names.count end
feature {NONE}
    known, asked, last, level: INTEGER
end

--: case a query that copies a cache along with its object does not show it
class WORD feature
    hash: INTEGER do if known = 0 then known := 7 end; Result := known end
    duplicate: WORD do Result := twin end
    is_like (other: WORD): BOOLEAN do Result := hash = other.hash end
feature {WORD}
    known: INTEGER
end
class PILE feature
    items: ARRAY [INTEGER] do Result := storage.twin end
    take: INTEGER do storage [1] := 0 end --: finding impure-query `items`
feature {NONE}
    storage: ARRAY [INTEGER]
end

--: case a cursor that is put back is no fault of the routine or of its callers
class SCAN feature
    has (list: LINKED_LIST [INTEGER]): BOOLEAN
        local c: CURSOR
        do c := list.cursor; from list.start until list.after loop list.forth end; list.go_to (c) end
    sum (list: LINKED_LIST [INTEGER]): INTEGER
        local i: INTEGER
        do i := list.index; from list.start until list.after loop list.forth end; list.go_i_th (i) end
    both (list: LINKED_LIST [INTEGER]): BOOLEAN do Result := has (list) and sum (list) > 0 end
    careless (list: LINKED_LIST [INTEGER]): BOOLEAN do list.start end --: finding impure-query may change `list`.
end

--: case what the analysis cannot see raises nothing, hides nothing and keeps an entry needed
class PORT feature
    state, mode: INTEGER
    poke (p: PORT) external "C" end
    open note modify: state do poke (Current) end
    is_up: BOOLEAN do poke (Current) end
    set_mode (m: INTEGER) do mode := m end
    reset do mode := 0; poke (Current) end
    close note modify: state do mode := 0; poke (Current) end --: finding missing-modifies `mode`
    reopen note modify: state do reset end --: finding missing-modifies `mode`
    try note modify: state local m: INTEGER do m := mode; reset; set_mode (m); poke (Current) end
    broken note modify: state do mode := := 1 end --: finding syntax-error
end

--: case entries that name nothing, or nothing that changes
deferred class DOOR feature
    angle, locks: INTEGER
    swing note modify: angle, locks deferred end --: finding unneeded-modifies `locks`
    bolt note modify: locks do end
    slam (d: DOOR) note modify: d__angel do end --: finding unknown-modifies `d.angel`
    kick note modify: swing do end --: finding unknown-modifies `swing`
    paint (m: MISSING) note modify: m__colour do end --: missing MISSING
end
class GATE inherit DOOR redefine bolt end feature
    swing do angle := 90 end
    bolt do locks := 1 end
end
deferred class HATCH feature
    angle: INTEGER
    swing note modify: angle deferred end
end

--: case AutoProof's entries, defaults and ownership
note model: value
class DIAL feature
    value, turns: INTEGER
    turn require modify_model ("value", Current) do value := 1; turns := 1 end
    nudge require modify_field ("turns", Current) do value := 1; turns := 1 end --: finding missing-modifies `value`
    reset do value := 0 end
end
note model: code
class SAFE feature
    code: INTEGER note status: ghost attribute end
    own, shared: DIAL
    spin do own.reset end
    spin_shared do shared.reset end --: finding missing-modifies `shared.value`
    spin_both require modify (Current, shared) do own.reset; shared.reset end
    set require modify_model ("code", Current); modify_field ("closed", shared) do own.reset end
    swap require modify_field ("own", Current) do own.reset; own := shared end --: finding missing-modifies `own.value`
    spin_other (d: DIAL) require modify (d) do d.reset; own := d end --: finding missing-modifies `own`
    look (d: DIAL) require modify (Current, d) do own.reset; code := d.value end --: finding unneeded-modifies `d`
    typo require modify_model ("cod", Current) do end --: finding unknown-modifies `cod`
    crack: INTEGER do own.reset end --: finding impure-query `own.value`
    listen: INTEGER note status: impure do own.reset end
    lemma_shut note status: lemma do own := Void end --: finding missing-modifies `own`
invariant
    owns = [own]
    code = own.value
end
note model: digits
class VAULT inherit SAFE redefine set end feature
    digits: INTEGER note status: ghost; replaces: code attribute end
    set do digits := 1 end
end

--: case a query that follows from an entry is allowed
class JAR feature
    count: INTEGER
    is_empty: BOOLEAN do Result := count = 0 end
    add note modify: count do count := count + 1 end
end

--: case strict mode reports every query outside the clause
--: option strict
class JAR feature
    count: INTEGER
    is_empty: BOOLEAN do Result := count = 0 end
    add note modify: count do count := count + 1 end --: finding missing-modifies `is_empty`
end

--: case a finding stands at the instruction and leads down the calls to the write
class BELL feature
    rings: INTEGER
    ring do strike end
    strike do rings := rings + 1 end
end
class TOWER feature
    bell: BELL
    hour: INTEGER do Result := 12; bell.ring end
        --: explain impure-query The query `hour` may change `bell.rings`.
        --| warning at `bell.ring`: The query `hour` may change `bell.rings`.
        --| see `bell.ring`: TOWER.hour calls BELL.ring
        --| see `strike`: BELL.ring calls BELL.strike
        --| see `rings := rings + 1`: BELL.strike writes `rings`
        --| fix: Declare that `hour` may change `bell.rings`
end

--: case an ignore comment is for its line or its routine, and for its codes
class C feature
    a, b: INTEGER
    by_line note modify: nothing__
        do
            a := 1 -- eiffel-lens: ignore missing-modifies
            b := 1 --: finding missing-modifies `b`
        end
    inside: INTEGER
        do
            a := 1
            -- eiffel-lens: ignore unknown-modifies, impure-query (it is meant to)
        end
    at_name: INTEGER -- eiffel-lens: ignore impure-query
        do a := 1 end
    -- eiffel-lens: ignore impure-query
    above: INTEGER
        do a := 1 end
    other_code: INTEGER -- eiffel-lens: ignore missing-modifies
        do a := 1 end --: finding impure-query
    quoted: STRING do a := 1; Result := "-- eiffel-lens: ignore impure-query" end --: finding impure-query
end
