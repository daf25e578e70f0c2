-- What marked code assumes on entry.

--: case an inherited precondition is an alternative, with its arguments taken by position
class A feature
    f (x, y: A) require x /= y do end
    g (x: A) do end
end
class B inherit A redefine f, g end feature
    f (p, q: A) require else p = Current do end
    --: ir marked
    --| assume
    --|   -- expression p 25..26
    --|   -- expression Current 29..36
    --|   if p = Current else L1
    --|   goto L4
    --|   L1:
    --|   -- distinct p q 0..0
    --|   if p = q else L2
    --|   goto L3
    --|   L2:
    --|   goto L4
    --|   L3:
    --|   fail
    --|   L4:
    --| -- body 37..39
    --| -- expression p 3..4
    --| -- expression q 6..7
    --| -- point 0..39
    --| -- point 39..40
    --| -- point 40..43
    g (x: A) require else x /= Current do end
    --: ir marked
    --| assume
    --|   -- expression x 22..23
    --|   -- expression Current 27..34
    --|   -- distinct x Current 22..34
    --|   if x = Current else L1
    --|   goto L2
    --|   L1:
    --|   goto L2
    --|   L2:
    --| -- body 35..37
    --| -- expression x 3..4
    --| -- point 0..37
    --| -- point 37..38
    --| -- point 38..41
end

--: case an invariant on references is assumed, except in a creation procedure
class A create make feature
    a, b: A
    make do end
    --: ir marked
    --| -- body 5..7
    --| -- point 0..7
    --| -- point 7..8
    --| -- point 8..11
    f do end
    --: ir marked
    --| %1 := Current.a
    --| %2 := Current.b
    --| assume
    --|   if %1 = %2 else L1
    --|   fail
    --|   L1:
    --| -- body 2..4
    --| -- point 0..4
    --| -- point 4..5
    --| -- point 5..8
invariant a /= b end
