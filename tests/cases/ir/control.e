-- Conditions, loops, assertions and the forms of routine.
--: use lowered

--: case tests of identity and of Void branch
class TEST feature a, b: NODE; count: INTEGER
    f (x: NODE) do if x /= Void and then not (x = a) then a := x elseif count > 0 then b := x end end
    --: ir
    --| if attached x else L2
    --| %1 := Current.a
    --| if x = %1 else L1
    --| goto L2
    --| L1:
    --| Current.a := x
    --| goto L3
    --| L2:
    --| %1 := Current.count
    --| either else L3
    --| Current.b := x
    --| L3:
end

--: case scalars are never bound, and dead branches vanish
class TEST feature a, b: NODE; count: INTEGER
    tracing: BOOLEAN = False
    f do if count = 1 then a := b end; if tracing then b := a end end
    --: ir
    --| %1 := Current.count
    --| either else L1
    --| %1 := Current.b
    --| Current.a := %1
    --| L1:
end

--: case the right operand of a strict operator may run although the left one settles it
class TEST feature a: NODE
    f (x: NODE) do if x /= a and x.is_last then a := x end end
    --: ir
    --| %2 := Current.a
    --| if x = %2 else L1
    --| goto L2
    --| L1:
    --| %1 := True
    --| goto L3
    --| L2:
    --| either else L4
    --| %1 := False
    --| L3:
    --| %2 := dynamic NODE.is_last in NODE (x)
    --| if %2 else L4
    --| if %1 else L4
    --| Current.a := x
    --| L4:
end

--: case object equality calls is_equal on two objects
class TEST feature
    f (x, y: NODE): BOOLEAN do Result := x ~ y end
    --: ir
    --| if attached x else L1
    --| if attached y else L1
    --| either else L1
    --| %1 := dynamic ANY.is_equal in NODE (x, y)
    --| L1:
    --| Result := scalar
end

--: case a test of references keeps its outcome
class TEST feature
    f (x: NODE): BOOLEAN do Result := x = Void end
    --: ir
    --| if attached x else L1
    --| goto L2
    --| L1:
    --| Result := True
    --| goto L3
    --| L2:
    --| Result := False
    --| L3:
end

--: case an object test binds its local for one instruction
class TEST feature a: NODE
    f (x: ANY) do if attached {LEAF} x as leaf then a := leaf end end
    --: ir
    --| if x is LEAF else L1
    --| leaf := x
    --| Current.a := leaf
    --| L1:
    --| leaf := Void
end

--: case an assignment attempt may give Void
class TEST feature a: NODE
    f (x: ANY) do a ?= x end
    --: ir
    --| %1 := x
    --| if %1 may be NODE else L1
    --| goto L2
    --| L1:
    --| %1 := Void
    --| L2:
    --| Current.a := %1
end

--: case an inspect with no else takes one of its branches
class TEST feature a, b: NODE; count: INTEGER
    f do inspect count when 1 then a := b when 2 then b := a end end
    --: ir
    --| %1 := Current.count
    --| either else L1
    --| %1 := Current.b
    --| Current.a := %1
    --| goto L2
    --| L1:
    --| %1 := Current.a
    --| Current.b := %1
    --| L2:
end

--: case conditional expressions and debug instructions branch
class TEST feature a: NODE; count: INTEGER
    f (x, y: NODE): NODE do Result := if count > 0 then x else y end; debug a := x end end
    --: ir
    --| %1 := Current.count
    --| either else L1
    --| Result := x
    --| goto L2
    --| L1:
    --| Result := y
    --| L2:
    --| either else L3
    --| Current.a := x
    --| L3:
end

--: case a loop leaves by its exit condition alone
class TEST feature a, b: NODE; count: INTEGER
    f local n: NODE do from n := a invariant n /= b until n = Void loop n := n.right variant count end end
    --: ir
    --| n := Current.a
    --| loop
    --|   if attached n else L1
    --|   n := n.right
    --| L1:
end

--: case each use of an iteration's item asks the cursor
class TEST feature a: NODE
    f (l: ITERABLE [NODE]) do across l is n loop a := n end end
    --: ir
    --| %1 := dynamic ITERABLE.new_cursor in ITERABLE (l)
    --| loop
    --|   %2 := dynamic ITERATION_CURSOR.after in ITERATION_CURSOR (%1)
    --|   either else L1
    --|   n := dynamic ITERATION_CURSOR.item in ITERATION_CURSOR (%1)
    --|   Current.a := n
    --|   n := Void
    --|   dynamic ITERATION_CURSOR.forth in ITERATION_CURSOR (%1)
    --| L1:
    --| n := Void
end

--: case a check is trusted where it speaks of references
class TEST feature a: NODE
    f (x: NODE) do check x.is_last; x /= a and x.is_last end end
    --: ir
    --| assume
    --|   %1 := Current.a
    --|   if x = %1 else L1
    --|   goto L2
    --|   L1:
    --|   either else L2
    --|   goto L3
    --|   L2:
    --|   fail
    --|   L3:
end

--: case retry is a loop around the protected body
class TEST feature a, b: NODE; count: INTEGER
    f do a := b rescue if count > 0 then retry end; b := a end
    --: ir
    --| loop
    --|   protect by L1
    --|     %1 := Current.b
    --|     Current.a := %1
    --|   goto L4
    --|   L1:
    --|   %1 := Current.count
    --|   either else L2
    --|   goto L3
    --|   L2:
    --|   %1 := Current.a
    --|   Current.b := %1
    --|   goto L4
    --|   L3:
    --| L4:
end

--: case a once function keeps its result in the shared root
class TEST feature a: NODE
    f: NODE once Result := a end
    --: ir
    --| %1 := shared
    --| once %1.{TEST}f
    --|   Result := Current.a
end

--: case a once per object keeps it in the object
class TEST feature a: NODE
    f: NODE once ("OBJECT") Result := a end
    --: ir
    --| once Current.{TEST}f
    --|   Result := Current.a
end

--: case a self-initialising attribute is its own slot
class TEST feature a: NODE
    f: NODE attribute Result := a end
    --: ir
    --| once Current.f
    --|   Result := Current.a
end

--: case an external procedure may change its target and arguments
class TEST feature
    f (x: NODE; i: INTEGER) external "C" end
    --: ir
    --| unknown changes (x) "external TEST.f"
end

--: case an instance-free external function reads its arguments alone
class TEST feature
    f (x: NODE): NODE external "C" ensure class end
    --: ir
    --| Result := unknown reads (x) "external TEST.f"
end

--: case an instruction that does not parse may change anything
class TEST feature
    a, b: NODE
    f (x: NODE)
        do
            a := x
            until until loop when then ) ,
        end
    --: finding syntax-error
    --: ir
    --| unknown reads () "syntax error in TEST.f"
    --| Current.a := x
    --| unknown call changes (Current, x) "syntax error in TEST.f"
    g (x: NODE)
        do
            a := x
            b := :=
        end
    --: finding syntax-error
    --: ir
    --| unknown reads () "syntax error in TEST.g"
    --| Current.a := x
    --| %1 := unknown call changes (Current, x) "syntax error in TEST.g"
    --| Current.b := %1
end

--: case marked code assumes the precondition and observes the postcondition
class TEST feature a: NODE
    f (x: NODE) require x /= a do a := x ensure a /= old a end
    --: ir marked
    --| assume
    --|   -- expression x 20..21
    --|   %1 := Current.a
    --|   -- expression %1 25..26
    --|   -- distinct x %1 20..26
    --|   if x = %1 else L1
    --|   goto L2
    --|   L1:
    --|   goto L3
    --|   L2:
    --|   fail
    --|   L3:
    --| %1 := Void
    --| assume
    --|   %1 := Current.a
    --|   -- expression %1 53..54
    --| -- body 27..36
    --| -- expression x 3..4
    --| -- point 0..29
    --| -- point 29..36
    --| -- expression x 35..36
    --| Current.a := x
    --| %2 := Current.a
    --| -- expression %2 30..31
    --| -- point 36..37
    --| -- point 37..58
    --| %2 := Current.a
    --| -- expression %2 44..45
    --| %3 := %1
    --| -- expression %3 49..54
    --| -- distinct %2 %3 44..54
    --| if %2 = %3 else L4
    --| L4:
end
