-- The frame of a routine as `frames` reports it.

--: case with no model, the queries are the public ones without arguments, also those that read through an alias
class WAGON feature
    load: INTEGER
    next: WAGON
    fill (n: INTEGER) do load := n end
    couple (w: WAGON) do next := w end
end
class TRAIN feature
    length: INTEGER
    weight: INTEGER
        local w: WAGON
        do from w := front until w = Void loop Result := Result + w.load; w := w.next end end
    is_short: BOOLEAN do Result := length < 3 end
    load_at (i: INTEGER): INTEGER do Result := front.load end
    grow
        local w: WAGON
        do
            create w
            if front = Void then front := w else back.couple (w) end
            back := w
            length := length + 1
        end
        --: frame queries is_short, length, weight
    fill_last do back.fill (1) end
        --: frame changes back.load
        --: frame queries weight
    tow (other: TRAIN) do other.fill_last end
        --: frame queries other.weight
    whistle do whistles := whistles + 1 end
        --: frame changes whistles
        --: frame queries nothing
feature {NONE}
    front, back: WAGON
    whistles: INTEGER
end

--: case a model lists the queries, also those of the objects that it names
note model: level
class TANK feature
    level, taps: INTEGER
    drain do level := 0; taps := taps + 1 end
end
note model: tank, hours
class PUMP feature
    tank: TANK
    hours: INTEGER
    run do tank.drain; hours := hours + 1 end
        --: frame queries hours, tank.level
end
class SPARE_PUMP inherit PUMP rename hours as age end feature
    help (other: PUMP) do other.run; age := 0 end
        --: frame queries age, other.hours, other.tank.level
end

--: case the items of an array are apart from its size
class SHELF feature
    size: INTEGER do Result := slots.count end
    leftmost: INTEGER do Result := slots [1] end
    replace do slots [1] := 7 end
        --: frame queries leftmost
feature {NONE}
    slots: ARRAY [INTEGER]
end

--: case an expanded attribute changes with its fields, and a reference does not
expanded class SPOT feature x: INTEGER move do x := x + 1 end end
class PIN feature
    spot: SPOT; next: PIN
    move do spot.move; next.stay end
        --: frame queries spot
    stay do next := Void end
end

--: case a ghost attribute changes with what defines it
note model: total
class TILL feature
    total: INTEGER note status: ghost attribute end
    coins: INTEGER
    add do coins := coins + 1 end
        --: frame queries total
invariant
    total = coins * 5
end

--: case clauses add up, follow renaming and end at nothing__
deferred class BASE feature
    a, b_: INTEGER
    f (x: BASE) note modify: a, x__b_ deferred end
        --: frame declared a, x.b_
    g note modify: a deferred end
    h do end
end
class HEIR inherit BASE rename a as c, b_ as d end feature
    f (y: HEIR) do ensure then only d end
        --: frame declared c, d, y.d
    g note modify: nothing__ do end
    k (y: HEIR) require modify (y); modify_model (["c", "closed"], Current) do end
        --: frame declared c, closed, y
end
class LAST inherit HEIR redefine g end feature
    g do end
        --: frame declared nothing
end
--: HEIR.h frame declared no clause

--: case a deferred routine has the changes of its implementations
deferred class LAMP feature
    is_lit: BOOLEAN deferred end
    switch deferred end
        --: frame queries is_lit
end
class CANDLE inherit LAMP feature
    is_lit: BOOLEAN do Result := flames > 0 end
    flames: INTEGER
    switch do flames := 1 end
end
