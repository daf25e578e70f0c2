--: use counter

--: case an agent that is adapted or copied runs the other's routine
class T feature
    a, b: COUNTER
    adapted local p: PROCEDURE do p := agent a.do_nothing; p.adapt (agent b.bump); p.call (Void) end
    --: changes b.value
    copied local p: PROCEDURE do p := agent a.bump; p.copy (agent b.bump); p.call (Void) end
    --: changes b.value
    handed_down local p: PROCEDURE do p := agent a.do_nothing; p.standard_copy (agent b.bump); run (p) end
    --: changes b.value
    run (p: PROCEDURE) do p.call (Void) end
end

--: case a twin runs the same routine
class T create make feature
    n, m: INTEGER
    kept: PROCEDURE
    make do kept := agent count end
    count do m := m + 1 end
    next: INTEGER do n := n + 1; Result := n end
    f: INTEGER local original: FUNCTION [INTEGER] do original := agent next; Result := original.twin.item (Void) end
    --: changes n
    g do kept.twin.call (Void) end
    --: changes kept.target.m, m
end

--: case an agent in a field is adapted elsewhere
class T create make feature
    a, b, c: INTEGER
    p, q, apart: PROCEDURE
    make do p := agent add_a; q := agent add_b; apart := agent add_c end
    add_a do a := a + 1 end
    add_b do b := b + 1 end
    add_c do c := c + 1 end
    switch do p.adapt (q) end
    f do p.call (Void) end
    --: changes a, b, p.target.a, p.target.b
    g do apart.call (Void) end
    --: changes apart.target.c, c
end

--: case new targets and operands
class T create make feature
    a, b: COUNTER
    closed: PROCEDURE
    open: PROCEDURE [COUNTER]
    make do closed := agent a.bump; open := agent {COUNTER}.bump end
    aim do closed.set_target (b) end
    --: changes closed.target
    --: assumes copies of an agent
    aim_and_call do closed.set_target (b); closed.call (Void) end
    --: changes b.value, closed.target
    aim_twin local p: PROCEDURE do p := (agent a.bump).twin; p.set_target (b); p.call (Void) end
    --: changes a.value, b.value
    fill_and_apply do open.set_operands ([b]); open.apply end
    --: changes b.value, open.operands
end

--: case a callback writes the object that made it
class PART create {T} make feature
    run do callback.call (Void) end
feature {NONE}
    callback: PROCEDURE
    make (owner: T) do callback := agent owner.tick end
end
class T create make feature
    ticks: INTEGER
    make do create part.make (Current) end
    tick do ticks := ticks + 1 end
    f do part.run end
    --: changes part.callback.target.ticks
    --: frame queries ticks
feature {NONE}
    part: PART
end

--: case a field that an aliased recursive call seems to put back is still changed
class LINK feature
    box: ANY
    action: PROCEDURE [LINK]
    swap (other: LINK; deeper: BOOLEAN) do
        create box; box := other.box
        if deeper then other.swap (other, False) end
        action.call ([Void])
        --: frame changes action.**, box, other.action.**, other.box
    end
end

--: case a closed operand that becomes the item of a tuple is still reached
class DIAL feature turns: INTEGER; turn do turns := turns + 1 end end
class PANEL feature
    turn_first (dials: TUPLE [first: DIAL]) do dials.first.turn end
    run (d: DIAL) do (agent turn_first (d)).call (Void) end
        --: changes d.turns
end
