-- The rules of the calculus inside one routine.
--: use node

--: case assignment, creation and forgetting
class T feature
    a, b, c: NODE
    twin_of: T

    replace do
        a := b
        --: must a.left, b.left
        --: aliases a = b
        a := c
        --: never a, b
        --: changes a
    end
    swap local t: NODE do
        t := a; a := b; b := t
        --: never a, b
        --: aliases t = b
    end
    step_on do
        b := a
        a := a.right.left
        --: aliases a = b.right.left
    end
    through_current do
        twin_of := Current
        b := a
        a := twin_of.a.left
        --: must twin_of.a, b.left
        --: never twin_of.a, b
    end
    renew do
        a := b; c := b
        create a
        c := Void
        --: aliases b = nothing
        --: changes a, c
    end
    cycle do
        a.set_left (b); b.set_left (a)
        --: must a, a.left.left.left.left
        --: never a, a.left.left.left
    end
end

--: case branches stay apart
class T feature
    a, b, c, d: NODE

    either (p: BOOLEAN) do
        if p then a := c else b := c end
        --: aliases c = a?, b?
        --: never a, b
        d := a
        --: must d, a
        --: never d, b
    end
    write_through_either (p: BOOLEAN) local n: NODE do
        if p then n := a else n := b end
        n.set_right (c)
        --: must n.right, c
        --: never a.right, b.right
        --: changes a.right, b.right
    end
    past_the_bound (p: INTEGER) local i, j, k, l, m: NODE do
        if p = 1 then i := a else i := b end
        if p = 2 then j := a else j := b end
        if p = 3 then k := a else k := b end
        if p = 4 then l := a else l := b end
        if p = 5 then m := a else m := b end
        d := m
        --: must d, m
        --: may i, m
        --: never i, c
    end
    dead local on: BOOLEAN do
        if on or False then a := b end
        --: changes nothing
    end
end

--: case a folded path keeps its first and last fields
class T feature
    head: NODE

    walk (k: INTEGER) local n: NODE do
        from n := head until k = 0 loop n := n.left end
        --: may n, head.left.left
        --: never n.right, head
        --: never n.right, head.right.left
        --: never n.left.left, n
    end
end

--: case the class entry state passes through Current and once functions
class T feature
    one, two, three: T
    kept, given: NODE

    shared: NODE once create Result end
    set_two (t: T) do two := t end
    close do one := Current end
    pass do one.set_two (Current) end
    keep do kept := shared end
    look local n: NODE do
        --: may two.given, given [class]
        n := shared
        --: may n, kept [class]
        --: never n, given [class]
    end
end

--: case loops fold their paths
class T feature
    head, other: NODE

    walk local n, m: NODE do
        from n := head.right until n.value = 0 loop
            m := n
            --: must m, n
            n.set_value (1)
            n := n.right
        end
        --: aliases n = head.right.right*?, m.right*?
        --: never n, head
        --: changes head.right.right*.value
    end
    descend (p: BOOLEAN) local n: NODE do
        from n := head until n = Void loop
            n.set_value (1)
            if p then n := n.left else n := n.right end
        end
        --: never n, head
        --: changes head.(left|right)*.value
    end
    exchange (k: INTEGER) local t: NODE do
        from until k = 0 loop t := head; head := other; other := t end
        --: never head, other
    end
    build (k: INTEGER) local n, last: NODE do
        from until k = 0 loop
            last := n
            create n
            --: never n, last
            n.set_right (last)
        end
        --: never n, head
        --: changes nothing
    end
    forever do
        from until False loop head := other end
        --: changes head
    end
end

--: case tests cut and bind
class T feature
    a, b, c: NODE
    count: INTEGER

    guarded (p: BOOLEAN) do
        if p then a := b end
        if a /= b then
            --: never a, b [any]
            --: may a.right, b.right [any]
            c := a
        end
        --: never c, b
    end
    bound (other: T) do
        if other = Current then
            --: must other.a, a
            count := 0
        end
        --: changes count
    end
    asserted do
        check a = b end
        --: must a.left, b.left
    end
    refuted do
        a := b
        check a /= b end
        --: must a, b
    end
    void_is_no_alias do
        a := b
        if b = Void then
            --: never a, b
        end
        --: must a, b
    end
end

--: case a value that is put back is no change
class T feature
    index: INTEGER
    a, b: NODE
    area: SPECIAL [INTEGER]

    position: INTEGER do Result := index end
    go (i: INTEGER) do index := i end
    peek local saved: INTEGER do
        saved := position
        from until index > 9 loop go (index + 1) end
        go (saved)
        --: changes nothing
        --: restores index
    end
    peek_at (n: NODE) local saved: NODE do
        saved := n.right
        n.set_right (a)
        n.set_right (saved)
        --: changes nothing
    end
    off_by_one local saved: INTEGER do
        saved := index; go (0); go (saved + 1)
        --: changes index
    end
    shift local n: NODE do
        from n := a until n.right = Void loop n.set_value (n.right.value); n := n.right end
        --: changes a.right*.value
    end
    move_item do
        area.put (area.item (0), 1)
        --: changes area.[]
    end
end

--: case the entry modes
class QUEUE_OF_NODES feature
    front, back, apart, one, two: NODE

    push local n: NODE do
        create n
        if front = Void then front := n else back.set_right (n) end
        back := n
    end
    pop do front := front.right end
    renew do create apart end
    exchange local t: NODE do t := one; one := two; two := t end
    look do
        --: never front, back
        --: may front.right.right, back [class]
        --: never apart.right, back [class]
        --: never one, two [class]
    end
end
class OBSERVER inherit QUEUE_OF_NODES feature
    meddle (n: NODE; text: STRING) do
        --: never n, front [class]
        --: may n, front.left [any]
        --: never text, front [any]
        back.set_left (apart)
        --: may front.right.left, apart [class]
        --: never front.right.left, apart
        n.set_right (one)
        --: may two.right, one [any]
        --: must n.right, one [any]
    end
end

--: case paths follow the labels and generics of arguments and locals
class T feature
    a, b: NODE
    f (given: TUPLE [low, high: NODE]; plain: TUPLE [NODE]) local pair: TUPLE [key, found: NODE] do
        pair := [a, b]; given.high := a; plain.put (a, 1)
        --: must pair.found.right, b.right
        --: never pair.key, b
        --: changes given.high, plain.item_1
    end
end

--: case a value that is stored and read back many times stays small
class T feature
    a, b, c: NODE
    churn local x: NODE; items: SPECIAL [NODE] do
        create items.make_filled (a, 2); x := b
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]; items.put (x, 0); x := items [0]
        --: may x, a
        --: may x, b
        --: never x, c
    end
end
