-- Aliases that no run has, and that a plainer analysis would report.
--: use node

--: case a branch that calls a void target links nothing, but its changes stay
class SUBJECT feature
    a, b: NODE
    count: INTEGER
    fails_one_way (c: BOOLEAN)
        local nothing: NODE
        do
            if c then
                count := 1
                nothing.set_right (a)
                a := b
            end
            --: never a, b
            --: changes a, count
        end
    always_fails
        local nothing: NODE
        do
            nothing.set_right (a)
            a := b
            --: must a, b
        end
    calls_it (c: BOOLEAN)
        do
            if c then always_fails end
            --: never a, b
        end
    recovers
        local nothing: NODE; tried: BOOLEAN
        do
            if not tried then
                a := b
                nothing.set_right (a)
            end
            --: may a, b
        rescue
            tried := True
            retry
        end
end

--: case the default of a formal generic may be an expanded object
class SUBJECT [G] feature
    a, b: NODE
    goes_on (c: BOOLEAN)
        local item: G
        do
            if c then
                item.do_nothing
                a := b
            end
            --: may a, b
        end
end

--: case a recursion does at least what its last call does
class SUBJECT feature
    a, b: NODE
    again (n: INTEGER)
        do
            if n > 0 then again (n - 1) else a := b end
            --: must a, b
        end
end

--: case the first steps of a walk stay apart
class SUBJECT feature
    first: NODE
    walk (n: INTEGER)
        local x: NODE
        do
            from x := first.right.right until n = 0 loop x := x.right end
            --: never x, first.right
            --: may x, first.right.right.right.right.right.right.right
        end
    beside_a_write (n: INTEGER; other: NODE)
        local x: NODE
        do
            other.set_right (other)
            from x := first until n = 0 loop x := x.right end
            --: never x, x.right
        end
end

--: case a variable is one of its objects at a time
class SUBJECT feature
    items: SPECIAL [NODE]
    either (p, q: NODE)
        local x: NODE
        do
            p.set_right (q)
            create items.make_filled (p, 2)
            items.put (q, 1)
            x := items.item (0)
            --: may x, q
            --: may x.right, q
            --: never x, x.right
        end
end

--: case the versions that Current selects belong to one class
class PARENT feature
    a, b, c: NODE
    first do a := b end
    second do end
    both
        do
            first
            second
            --: may a, b
            --: may a, c
            --: never b, c
        end
end
class HEIR inherit PARENT redefine first, second end feature
    first do end
    second do c := a end
end

--: case each class of Current makes agents of its own
class PARENT feature
    a, b, c: NODE
    link do a := b end
    later
        local action: PROCEDURE
        do
            action := agent link
            action.call ([])
            --: may a, b
            --: may a, c
        end
end
class HEIR inherit PARENT redefine link end feature
    link do a := c end
end

--: case a SPECIAL of scalars leads to no object
class SUBJECT feature
    codes: SPECIAL [INTEGER]
    fill (target: SPECIAL [INTEGER]) external "C" ensure class end
    refill (other: SUBJECT)
        do
            codes.put (other.codes.item (0), 0)
            --: never codes.[], other.codes.[]
            fill (codes)
            --: changes codes.[]
        end
end

--: case what a test binds survives a join with the branch that skips the test
class SUBJECT feature
    a, b, c: NODE
    tested (skip: BOOLEAN)
        do
            if skip or else a = b then
                c := a
                --: may c, b
            end
        end
end

--: case after an unknown call, a write through a variable that is then reused still shows
class SUBJECT feature
    a, b: NODE
    poke (n: NODE) external "C" ensure class end
    run (elsewhere: NODE; flag: BOOLEAN)
        local
            x, y, made: NODE
        do
            poke (elsewhere)
            create made
            from x := b until flag loop x := x.right end
            y := x
            --: must x, y
            x.set_left (made)
            --: must y.left, made
            x := Void
            y := Void
            poke (elsewhere)
            --: may b.left, made
            --: may b.right.right.right.right.right.right.left, made
            --: never a.left, made
        end
end
