-- Assignments, calls and creation.
--: use lowered

--: case variables are used where they are, and attributes are loaded and stored
class TEST feature a, b: NODE
    f (x: NODE) local y: NODE do y := x; a := y.right; y := y.right.right; b := Void end
    --: ir
    --| y := x
    --| %1 := y.right
    --| Current.a := %1
    --| %1 := y.right
    --| y := %1.right
    --| %1 := Void
    --| Current.b := %1
end

--: case a scalar is copied, but arithmetic only reads
class TEST feature a: NODE; count: INTEGER
    f local saved: INTEGER do saved := count; count := a.value + count.abs; count := saved end
    --: ir
    --| saved := Current.count
    --| %2 := Current.a
    --| %3 := %2.value
    --| %2 := Current.count
    --| %1 := scalar
    --| Current.count := %1
    --| Current.count := saved
end

--: case calls are dynamic, exact or static
class TEST feature a, b: NODE
    g (n: NODE) do end
    f do a := b.next; g (a); a := {NODE}.nowhere end
    --: ir
    --| %2 := Current.b
    --| %1 := dynamic NODE.next in NODE (%2)
    --| Current.a := %1
    --| %1 := Current.a
    --| exact TEST.g in like Current (Current, %1)
    --| %2 := Void
    --| %1 := exact NODE.nowhere in NODE (%2)
    --| Current.a := %1
end

--: case operators, brackets and assigners are calls
class TEST feature a, b: NODE
    f do a := a + b; a [1] := b [2]; a.right := b end
    --: ir
    --| %2 := Current.a
    --| %3 := Current.b
    --| %1 := dynamic NODE.joined in NODE (%2, %3)
    --| Current.a := %1
    --| %1 := Current.a
    --| %3 := Current.b
    --| %4 := scalar
    --| %2 := dynamic NODE.at in NODE (%3, %4)
    --| %3 := scalar
    --| dynamic NODE.put in NODE (%1, %2, %3)
    --| %1 := Current.a
    --| %2 := Current.b
    --| dynamic NODE.set_right in NODE (%1, %2)
end

--: case a conversion creates or calls
class TEST feature a: NODE
    f local w: WRAPPER do w := a end
    --: ir
    --| %1 := Current.a
    --| %2 := new WRAPPER
    --| exact WRAPPER.make in WRAPPER (%2, %1)
    --| w := %2
end

--: case a creation attaches its target last, and an heir may redeclare an attribute
class TEST feature a, b: NODE
    f local n: NODE; c: like Current do create n.set_right (n); create a; create {LEAF} b; create c end
    --: ir
    --| %1 := new NODE
    --| exact NODE.set_right in NODE (%1, n)
    --| n := %1
    --| %1 := new like TEST.a
    --| exact ANY.default_create in like TEST.a (%1)
    --| Current.a := %1
    --| %1 := new LEAF
    --| Current.b := %1
    --| %1 := new like Current
    --| exact ANY.default_create in like Current (%1)
    --| c := %1
end

--: case a once class has one object for each creation procedure
class TEST feature
    f local c: COLOUR do create c.red end
    --: ir
    --| %2 := shared
    --| %1 := %2.{COLOUR}red
    --| either else L1
    --| exact COLOUR.red in COLOUR (%1)
    --| L1:
    --| c := %1
end

--: case expanded objects are created at the start and copied in depth
class TEST feature
    g (l: LINE) do end
    f (l: LINE) local p: POINT do p := l.start; g (l) end
    --: ir
    --| p := new POINT
    --| %1 := l.start
    --| %2 := new POINT
    --| %2.* := %1.* as POINT
    --| p := %2
    --| %1 := new LINE
    --| %1.* := l.* as LINE
    --| exact TEST.g in like Current (Current, %1)
end

--: case manifest tuples have a field for each position
class TEST feature a, b: NODE; count: INTEGER
    f local t: TUPLE [first, second: NODE] do t := [a, b]; a := t.second; t.first := a; t.put (t [count], 2) end
    --: ir
    --| %1 := Current.a
    --| %2 := Current.b
    --| %3 := new TUPLE
    --| %3.item_1 := %1
    --| %3.item_2 := %2
    --| t := %3
    --| %1 := t.item_2
    --| Current.a := %1
    --| %1 := Current.a
    --| t.item_1 := %1
    --| %2 := Current.count
    --| %1 := t.**
    --| %2 := scalar
    --| t.item_2 := %1
end

--: case a manifest array has an area
class TEST feature a, b: NODE
    f: ARRAY [NODE] do Result := <<a, b>> end
    --: ir
    --| %2 := new SPECIAL
    --| %3 := Current.a
    --| %2.[] := %3
    --| %3 := Current.b
    --| %2.[] := %3
    --| %1 := new ARRAY
    --| %1.area := %2
    --| Result := %1
end

--: case constant and once strings are shared
class TEST feature a, b: NODE
    title: STRING = "a"
    f: STRING do Result := title; Result := once "b" end
    --: ir
    --| %1 := shared
    --| Result := %1.{TEST}title
    --| %1 := shared
    --| Result := %1.{TEST}f
end

--: case an agent holds its closed operands, and a part makes the call
class TEST feature a, b: NODE; count: INTEGER
    f local p: PROCEDURE [NODE] do p := agent a.put (?, count); p (b) end
    --: ir
    --| %1 := Current.a
    --| %2 := Current.count
    --| %3 := new PROCEDURE running part 1
    --| %3.target := %1
    --| %3.operand_2 := %2
    --| p := %3
    --| %1 := p
    --| %2 := Current.b
    --| %3 := new TUPLE
    --| %3.item_1 := %2
    --| run %1 on %3
    --| part 1
    --| %1 := %agent.target
    --| %2 := %operands.item_1
    --| %3 := %agent.operand_2
    --| dynamic NODE.put in NODE (%1, %2, %3)
end

--: case an inline agent unpacks its operands and goes on
class TEST feature a, b: NODE
    f: FUNCTION [NODE, NODE] do Result := agent (x, y: NODE): NODE do a := x; Result := y end (b, ?) end
    --: ir
    --| %1 := Current.b
    --| %2 := new FUNCTION running part 1
    --| %2.target := Current
    --| %2.operand_1 := %1
    --| Result := %2
    --| part 1
    --| Current := %agent.target
    --| x := %agent.operand_1
    --| y := %operands.item_1
    --| Current.a := x
    --| Result := y
end

--: case what does not resolve is unknown
class TEST feature a: NODE; count: INTEGER
    f (m: MISSING) do m.change (a, count); a := m.query; count.nothing end
    --: missing MISSING
    --: unresolved change, query, nothing
    --: ir
    --| %1 := Current.a
    --| %2 := Current.count
    --| unknown call changes (m, %1) "missing class MISSING"
    --| %1 := unknown call reads (m) "missing class MISSING"
    --| Current.a := %1
    --| %1 := Current.count
    --| unknown call reads () "unresolved call nothing"
end

--: case an address hands over its entity
class TEST feature a: NODE; count: INTEGER
    g (p, q: POINTER) external "C" end
    f do g ($a, $count) end
    --: ir
    --| %1 := scalar
    --| %2 := scalar
    --| exact TEST.g in like Current (Current, %1, %2)
    --| %3 := Current.a
    --| %4 := %3.**
    --| %5 := scalar
    --| %3.** := %5
    --| %3 := scalar
    --| Current.count := %3
end

--: case ghost calls do nothing
class TEST feature a, b: NODE
    f do unwrap; a.wrap; b := a.old_ end
    --: ir
    --| %1 := Current.a
    --| Current.b := %1
end
