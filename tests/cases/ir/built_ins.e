-- What the kernel does not spell out.
--: use lowered

--: case put changes the items of a SPECIAL alone, and extend its count too
class TEST feature a: NODE
    f (s: SPECIAL [NODE]) do s.put (s [0], 1); s.extend (a) end
    --: ir
    --| %2 := scalar
    --| %1 := s.[]
    --| %2 := scalar
    --| s.[] := %1
    --| %1 := Current.a
    --| %2 := s.count
    --| s.[] := %1
    --| %3 := scalar
    --| s.count := %3
end

--: case an area that is resized in place may be the same area
class TEST feature count: INTEGER
    f (s: SPECIAL [NODE]): SPECIAL [NODE] do Result := s.aliased_resized_area (count) end
    --: ir
    --| %1 := Current.count
    --| either else L1
    --| %2 := s
    --| goto L2
    --| L1:
    --| %2 := new SPECIAL
    --| %3 := s.count
    --| %4 := s.[]
    --| %2.[] := %4
    --| L2:
    --| %5 := scalar
    --| %2.count := %5
    --| %2.capacity := %5
    --| Result := %2
end

--: case calling a function agent keeps its last result
class TEST feature a: NODE
    f (g: FUNCTION [NODE]) do g.call (Void); a := g.item (Void) end
    --: ir
    --| %1 := Void
    --| %2 := run g on %1
    --| g.last_result := %2
    --| %2 := Void
    --| %1 := run g on %2
    --| Current.a := %1
end

--: case twin runs the object's own copy
--: ANY.twin ir
--| Result := new like Current
--| exact ANY.copy in like Current (Result, Current)

--: case standard_copy copies the fields
--: ANY.standard_copy ir
--| Current.* := other.* as like Current

--: case deep_copy gives the target new insides
--: ANY.deep_copy ir
--| unknown reads (other) ""
--| %1 := unknown reads () ""
--| Current.* := %1.* as like Current

--: case is_equal reads the fields of both
--: ANY.is_equal ir
--| %1 := Current.**
--| %2 := other.**
--| Result := scalar

--: case type objects are shared
class TEST feature
    f: ANY do Result := {NODE} end
    --: ir
    --| %2 := shared
    --| %1 := %2.{TYPE}instances
    --| Result := %1.[]
end
