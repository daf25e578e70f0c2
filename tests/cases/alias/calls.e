-- Calls: summaries, the callers that they do not foresee, dynamic binding, agents and code that cannot be seen.
--: use node

--: case a summary serves each call in its own terms
class T feature
    a, b, c, d: NODE

    second (n: NODE): NODE do Result := n.right end
    made (n: NODE): NODE do create Result; Result.set_left (n) end
    two_calls do
        c := second (a); d := second (b)
        --: aliases c = a.right
        --: reads a, a.right, b, b.right
        c := made (a); d := made (b)
        --: never c, d
        --: must d.left, b
        --: never c.left, b
    end
    clear_all (n: NODE) do
        if n /= Void then n.set_value (0); clear_all (n.left); clear_all (n.right) end
        --: changes n.(left|right)*.value
    end
    ping (n: NODE) do if n /= Void then pong (n.right) end
        --: changes n.right.right*.left
    end
    pong (n: NODE) do n.set_left (a); ping (n) end
    endless do a := b; endless
        --: changes a
    end
end

--: case a caller that passes aliases gets what really happens
class T feature
    a, b, c, seen: NODE

    write_and_read (x, y: NODE) do x.set_right (b); seen := y.right; x.set_right (c) end
    pass_on (x, y: NODE) do write_and_read (x, y) end
    write_and_test (x, y: NODE) do
        x.set_left (Void); y.set_left (b)
        if x.left /= Void then seen := c end
    end
    read_twice (x, y: NODE) local before: NODE do
        before := y.left
        x.set_left (b)
        if before /= y.left then seen := c end
    end
    save_both (x, y: NODE) local i, j: INTEGER do
        i := x.value; x.set_value (1); j := y.value; y.set_value (2)
        x.set_value (i); y.set_value (j)
        --: changes nothing
    end
    deep (x, y: NODE; k: INTEGER) do
        if k > 0 then deep (x, y, k - 1) else write_and_read (x, y) end
    end

    apart do pass_on (a, c)
        --: aliases seen = a.right.right, c.right
    end
    together do pass_on (a, a)
        --: aliases seen = b
        --: must a.right, c
    end
    by_a_field do a.set_left (c); pass_on (a.left, c)
        --: must seen, b
    end
    wakes_a_branch do write_and_test (a, a)
        --: changes a.left, seen
    end
    between_two_reads do read_twice (a, a)
        --: may seen, c
    end
    spoils_a_restore do save_both (a, a)
        --: changes a.value
    end
    under_recursion do deep (a, a, 9)
        --: may seen, b
    end
end

--: case an exit that needs two objects to be one is not taken for a new object
class T create make feature
    cell: NODE
    make (other: T) do
        cell := other.cell
        if other /= Current then create cell end
    end
    cleared_copy: T do
        create Result.make (Current)
        Result.cell.set_value (0)
        --: changes nothing
    end
end

--: case a write through an alias survives in a callee that has unknown code
class T feature
    a, b: NODE
    lost: MISSING --: missing MISSING
    clear_then_set (x, y: NODE) do
        x.set_left (Void); y.set_left (b); lost.touch --: unresolved touch
    end
    both do clear_then_set (a, a) end
    top do both
        --: may a.left, b
    end
end

--: case agents, once functions and exceptions
class T feature
    a, b, c: NODE
    stored: PROCEDURE [NODE]

    run (action: PROCEDURE [NODE]) do action.call ([b])
        --: changes action.**, b.**
        --: assumes agent
    end
    handed_down do run (agent a.set_left)
        --: must a.left, b
        --: changes a.left
    end
    kept do stored := agent a.set_right; stored.call ([c])
        --: changes a.right, stored
    end
    one: NODE once create Result end
    first_caller: NODE once Result := a end
    share do b := one; c := one; c.set_value (1)
        --: must b, c
        --: changes b, c, {T}one.value
    end
    remember do b := first_caller
        --: may b, a
    end
    noted: NODE once create Result; c := Result end
    note_it do b := noted
        --: may b, c
    end
    flicker do a.set_right (b); a.set_right (c) end
    interrupted do flicker rescue
        --: may a.right, b
        --: may a.right, c
    end
end

--: case unknown is not pure
deferred class PLUG feature
    act (n: NODE) deferred end
end
class T feature
    a, b, c: NODE
    lost: MISSING --: missing MISSING

    unresolved do lost.do_it (a) --: unresolved do_it
        --: changes a.**, lost.**
        --: may a.right, a.left
        --: never a.right, b
    end
    unimplemented (p: PLUG) do p.act (a)
        --: changes a.**, p.**
        --: assumes no implementation of PLUG.act
    end
    find (n: NODE): NODE external "C" end
    found do c := find (a)
        --: may c, a.right.left
        --: changes c
        --: assumes find
    end
end

--: case an agent runs on the target that it was last given
class T feature
    a, b, c: NODE
    f local p: PROCEDURE [NODE]; operands: TUPLE [NODE] do
        p := agent a.set_right; p.set_target (b)
        operands := p.empty_operands; operands.put (c, 1)
        p.call (operands)
        --: must b.right, c
        --: changes b.right
    end
end

--: case dynamic binding
deferred class SHAPE feature
    grow deferred end
    grow_twice do grow; grow end
    corners: INTEGER deferred end
end
class DISC inherit SHAPE feature
    radius: INTEGER
    grow do radius := radius + 1 end
    corners: INTEGER do end
end
class POLYGON inherit SHAPE rename corners as sides end feature
    sides: INTEGER
    grow do sides := sides + 1 end
end
class T feature
    kept: SHAPE
    any_shape (s: SHAPE) do s.grow_twice end
    a_disc (d: DISC) local s: SHAPE do s := d; s.grow_twice end
    a_new_one do create {DISC} kept; kept.grow end
end
--: SHAPE.grow changes corners, radius
--: SHAPE.grow_twice changes corners, radius
--: DISC.grow_twice changes radius
--: T.any_shape changes s.corners, s.radius
--: T.a_disc changes d.radius
--: T.a_new_one changes kept
