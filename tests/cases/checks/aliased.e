-- Calls and assertions whose operands are one object, or cannot be.

--: case a call that passes one object twice
--: check aliased-call
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    next: TANK
    pour (other: TANK) do level := level + other.level; other.drain end
    strict (other: TANK) require other /= Current do end
    beyond (other: TANK) require other /= next do end
    add (other: TANK) do level := level + other.level end
    itself do pour (Current)
        --: finding warning aliased-call `pour` gets one object as `other` and as its target, so the write to `level`
        end
    by_a_local (t: TANK) local u: TANK do u := t; t.strict (u)
        --: finding aliased-call which its precondition forbids
        end
    by_an_attribute (t: TANK) do next := t; beyond (t)
        --: finding aliased-call as `other` and as `next`
        end
    perhaps (t, u: TANK; c: BOOLEAN) do next := t; if c then next := u end; next.pour (u)
        --: finding information aliased-call may get
        end
    tested (t, u: TANK; c: BOOLEAN) do next := t; if c then next := u end; if next /= u then next.pour (u) end end
    last: TANK; remember do last := next end
    by_the_class do last.pour (next)
        --: finding aliased-call may get
        end
    harmless do add (Current) end
    two (t, u: TANK) do t.pour (u); t.strict (create {TANK}) end
end

--: case assertions are proved or refuted for any caller
--: check proved-distinct, aliased-assertion
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    x, y: TANK
    fresh do create x ensure x /= y and then not (x = Current)
        --: finding proved-distinct `x` and `y`
        --: finding proved-distinct `x` and `Current`
        end
    required (t: TANK) require t /= y do x := t ensure x /= y
        --: finding proved-distinct `x` and `y`
        end
    tested (t: TANK) do if t /= y then check t /= y end end
        --: finding proved-distinct `t` and `y`
        end
    passed (t: TANK) do x := t ensure x /= y end
    both_void do x := Void ensure x /= y end
    same local t: TANK do t := y; x := t ensure x /= y
        --: finding aliased-assertion `x` and `y` are the same
        end
    forget do y := Void end
    same_unless_aliased (t: TANK) do x := y; t.forget ensure x /= y end
    numbers do level := spare ensure level /= spare; x /= Void end
end
deferred class MAKER feature made: MAKER deferred ensure Result /= Current end end

--: case a call that may pass one object twice is a hint if only a query writes
--: check aliased-call
class TICKET feature number: INTEGER; drawn: INTEGER do number := number + 1; Result := number end end
class DESK feature
    gap (a, b: TICKET): INTEGER do Result := a.drawn; Result := Result - b.number end
    perhaps (t, u: TICKET; c: BOOLEAN): INTEGER do Result := gap (if c then t else u end, u) end
        --: finding hint aliased-call may get
    surely (t: TICKET): INTEGER do Result := gap (t, t) end --: finding warning aliased-call
end

--: case slices of one array may be worked on in place
--: check aliased-call
class LIMBS feature
    add (target: SPECIAL [INTEGER]; i: INTEGER; source: SPECIAL [INTEGER]; j: INTEGER)
        local k: INTEGER do from until k = 9 loop target [i + k] := source [j + k]; k := k + 1 end end
    swap_into (target, source: SPECIAL [INTEGER]) do target [0] := source [1]; target [1] := source [0] end
    in_place (a: SPECIAL [INTEGER]) do add (a, 0, a, 0) end --: finding hint aliased-call
    spoilt (a: SPECIAL [INTEGER]) do swap_into (a, a) end --: finding warning aliased-call
end

--: case two attributes that only unknown code could link are not suspected
--: check aliased-call
class JUG feature level: INTEGER; pour (other: JUG) do level := level + 1; level := level + other.level end end
class BAR feature
    left, right, spare: JUG
    action: PROCEDURE [BAR]
    listen (a: like action) do action := a end
    fire do action.call ([Current]) end
    unlinked do left.pour (right) end
    keep do spare := left end
    linked do left.pour (spare) end --: finding information aliased-call may get
end

--: case two objects that were just created stay two when unknown code gets them
--: check aliased-call
class JUG feature next: JUG; link (j: JUG) do next := j end; pour (other: JUG) require other /= Current do end end
class BAR feature
    fill (action: PROCEDURE [JUG]) local a, b: JUG do create a; create b; a.link (b); action.call ([a]); a.pour (b) end
end
