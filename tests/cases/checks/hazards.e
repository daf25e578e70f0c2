-- Routines that go wrong when two of their names are one object.
--: check aliasing-hazard

--: case a write that reaches a later access through another name is a hazard
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    pour (other: TANK) do
        --: finding aliasing-hazard If `other` is `Current`, the write to `level` is undone by the later write to `other.level`
        level := level + other.level; other.drain end
    measure (other: TANK) do
        --: finding aliasing-hazard the write to `level` spoils the later read of `other.level`
        level := 0; spare := other.level end
    level_out (a, b: TANK) do
        --: finding aliasing-hazard If `a` is `b`
        a.set_level (1); b.set_level (2) end
    fill_up_to (other: TANK) do
        --: finding aliasing-hazard the later read of `other.level`
        from until spare > other.level loop level := level + 1 end end
    through_a_local (other: TANK) local t: TANK do
        --: finding aliasing-hazard If `other` is `Current`
        t := other; drain; spare := t.level end
    reads_first (other: TANK) do spare := other.level; level := 0 end
    other_fields (other: TANK) do level := 0; label := other.label end
    either (other: TANK; c: BOOLEAN) do if c then level := 0 else spare := other.level end end
    only_checks (other: TANK) do label := Void; check other.label /= Void end end
end

--: case a hazard is passed up through calls and recursion, but only if the callee has it
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    pour (other: TANK) require other /= Current do level := level + other.level; other.drain end
    second (a, b: TANK) require a /= b do a.pour (b) end
    third (t: TANK; n: INTEGER) do if n > 0 then third (t, n - 1) else second (t, Current) end
        --: finding aliasing-hazard If `t` is `Current`
        end
    told_already (t: TANK) do third (t, 1) end
    add (other: TANK) do level := level + other.level end
    adds (other: TANK) do add (other) end
    pours_a_copy (other: TANK) do pour (other.twin) end
end

--: case guards rule a pair out, in the routine or in what it calls
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    pour (other: TANK) do if other /= Current then level := level + other.level; other.drain end end
    negated (other: TANK) do if not (other = Current) and spare > 0 then drain; spare := other.level end end
    otherwise (other: TANK) do if other = Current then spare := 0 else drain; spare := other.level end end
    passes (other: TANK) do pour (other) end
    twice (other: TANK) do pour (other); pour (other) end
    then_reads (other: TANK) do pour (other); spare := other.level end
    takes_a_copy (other: TANK) local t: TANK do
        if other = Current then t := twin else t := other end; drain; spare := t.level end
    lets_voids_in (a, b: TANK) do if a /= Void implies a /= b then a.drain; spare := b.level end end
    by_a_flag (other: TANK) local same: BOOLEAN do same := other = Current; if not same then drain; spare := other.level end end
    differs (t: TANK): BOOLEAN do Result := t /= Current end
    by_a_function (other: TANK) do if differs (other) then drain; spare := other.level end end
    by_a_check (other: TANK) do check other /= Current end; drain; spare := other.level end
    on_purpose (other: TANK) do if other = Current then drain end; spare := other.level end
    half (other: TANK; c: BOOLEAN) do if other /= Current or c then drain; spare := other.level end
        --: finding aliasing-hazard If `other` is `Current`
        end
end

--: case own and inherited preconditions rule a pair out, unless an heir weakens them
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    pour (other: TANK) require other /= Current do drain; spare := other.level end
    lenient (other: detachable TANK) require other /= Void implies not (Current = other) do
        if attached other then drain; spare := other.level end end
    lower (other: TANK) require level < other.level do drain; spare := other.level end
    is_dry: BOOLEAN do Result := level = 0 end
    refill (other: TANK) require is_dry do if not other.is_dry then level := 1; spare := other.level end end
    wrong_pair (a, b: TANK) require a /= b do drain; spare := a.level
        --: finding aliasing-hazard If `a` is `Current`
        end
end
class VAT inherit TANK redefine pour end feature
    pour (source: TANK) do level := 1; spare := source.level end end
class DRUM inherit TANK redefine pour end feature
    pour (source: TANK) require else spare > 0 do level := 1; spare := source.level
        --: finding aliasing-hazard If `source` is `Current`
        end end

--: case types rule a pair out, generics included
class BOX [G] feature item: G; put (v: G) do item := v end end
class USER feature
    last: ANY
    apart (a: BOX [STRING]; b: BOX [USER]) do a.put ("x"); last := b.item end
    alike (a, b: BOX [STRING]) do a.put ("x"); last := b.item
        --: finding aliasing-hazard If `a` is `b`
        end
end

--: case harmless aliasing is not reported
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    both_empty (other: TANK) do drain; other.drain end
    both_seven (other: TANK) do level := 7; other.set_level (7) end
    both_given (other: TANK; n: INTEGER) do set_level (n); other.set_level (n) end
    copies (other: TANK) do level := other.level; spare := other.level end
    copies_by_setter (other: TANK) do set_level (other.level); spare := other.level end
    shares (other: TANK) do level := spare + 1; other.set_level (level) end
    swap (other: TANK) local n: INTEGER do n := level; level := other.level; other.set_level (n) end
    peek local n: INTEGER do n := level; level := 0; level := n end
    restores (other: TANK) do peek; spare := other.level end
    open: BOOLEAN; set_open (b: BOOLEAN) do open := b end
    mirrors (other: TANK) do if open then other.set_open (True) else other.set_open (False) end; label := open end
    block: POINTER
    grows (other: TANK) do block := block.plus (8); label := other.block end
    rewind do if spare > 0 then level := 1 else level := 2 end end
    both_rewind (other: TANK) do rewind; other.rewind end
    copies_all (other: TANK) do standard_copy (other); spare := other.level end
end

--: case items clash only where the indexes suggest it, and a resized area keeps them
class ROW feature area: SPECIAL [INTEGER]
    add (x: ROW; n: INTEGER) local i: INTEGER do from until i = n loop area [i] := area [i] + x.area [i]; i := i + 1 end end
    append (x: ROW; n: INTEGER) local i: INTEGER do
        area := area.resized_area_with_default (0, 2 * n)
        from until i = n loop area.put (x.area [i], n + i); i := i + 1 end end
    mirror (x: ROW; n: INTEGER) local i: INTEGER do from until i > n loop area [i] := x.area [n - i]; i := i + 1 end
        --: finding aliasing-hazard the write to an item of `area` spoils the later read of an item of `x.area`
        end
    clear_first (x: ROW; i: INTEGER) do area.put (0, i); area.put (x.area.item (i), i + 1)
        --: finding aliasing-hazard an item of `x.area`
        end
    replace (x: ROW) do create area.make_filled (0, 9); area.copy_data (x.area, 0, 0, 9)
        --: finding aliasing-hazard the write to `area` spoils the later read of `x.area`
        end
end

--: case an heir that may change anything does not hide what the others do
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    pour (other: TANK) require other /= Current do level := level + other.level; other.drain end
    passes (t: TANK) do t.pour (Current)
        --: finding aliasing-hazard the write to `t.level` is undone by the later write to `level`
        end
end
class SEALED_TANK inherit TANK redefine drain end feature drain external "C" end end

--: case a set may be given its own items, and a bag may not
class HEAP feature count, item: INTEGER
    has (v: INTEGER): BOOLEAN do Result := v < count end
    include (v: INTEGER) do if not has (v) then count := count + 1 end ensure old has (v) implies count = old count end
    add (v: INTEGER) do count := count + 1 end
    unite (other: HEAP) local i: INTEGER do from until i = other.count loop include (other.item); i := i + 1 end end
    add_all (other: HEAP) local i: INTEGER do from until i = other.count loop add (other.item); i := i + 1 end
        --: finding aliasing-hazard the later read of `other.count`
        end
end

--: case caches, and the links of a structure, are left alone
class TWIG feature left, right: TWIG; red: BOOLEAN
    weight: INTEGER do if known = 0 then known := 7 end; Result := known end
    is_lighter (other: TWIG): BOOLEAN do Result := weight < other.weight end
    set_left (t: TWIG) do left := t end
    set_red (b: BOOLEAN) do red := b end
    graft (t: TWIG) do left.set_left (Void); t.set_left (Current) ; red := t.left = Void
        --: finding aliasing-hazard If `t` is `Current`
        left := Void end
    dim do red := False; left.set_red (True)
        --: finding aliasing-hazard If `left` is `Current`
        end
    flip do left.set_red (True); right.set_red (False) end
feature {NONE} known: INTEGER
    recolour (a, b: TWIG) do a.set_red (True); b.set_red (False) end
end

--: case attributes count where a client can make them the other object
--: use tank
class PUMP create make feature
    source, sink, own: TANK; total: INTEGER
    make (a, b: TANK) do source := a; sink := b; create own; create secret end
    run do sink.drain; total := source.level
        --: finding aliasing-hazard If `sink` is `source`
        end
    top_up (other: TANK) do own.drain; total := other.level
        --: finding aliasing-hazard If `other` is `own`
        end
    flush do own.drain; total := source.level end
    rinse (other: TANK) do secret.drain; total := other.level end
feature {NONE} secret: TANK
end
class FILLER inherit TANK feature
    fill_from (pump: PUMP) do drain; spare := pump.source.level
        --: finding aliasing-hazard If `pump.source` is `Current`
        end
end

--: case a procedure that only creates has a new `Current`
class GAUGE create make, reset feature level, spare: INTEGER
    reset (other: GAUGE) do level := 0; spare := other.level
        --: finding aliasing-hazard If `other` is `Current`
        end
feature {NONE}
    make (other: GAUGE) do level := 0; spare := other.level end
end

--: case the related locations lead to the write and to the later access
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    inner (t: TANK) require t /= Current do drain; spare := t.level end
    outer (other: TANK) do inner (other) end
        --: explain aliasing-hazard
        --| warning at `outer`: If `other` is `Current`, the write to `level` spoils the later read of `other.level`.
        --| see `inner (other)`: TANK.outer passes both to TANK.inner
        --| see `drain`: First TANK.inner writes `level` through TANK.drain
        --| see `level := 0`: TANK.drain writes `level`
        --| see `t.level`: Then TANK.inner reads `t.level`
        --| preferred fix: Require `other /= Current`
        --| fix: Guard the body with `if other /= Current then`
end

--: case storing a tested value is benign only where the test decides the way
class LAMP feature
    on, seen: BOOLEAN
    follow (other: LAMP) do if other.on then on := True else on := False end; seen := other.on end
    follow_if (other: LAMP; c: BOOLEAN) do
        --: finding aliasing-hazard the write to `on` spoils the later read of `other.on`
        if c and other.on then on := True else on := False end; seen := other.on end
end

--: case a guard in the callee comes too late for a container that has been emptied
class STOCK inherit ARRAYED_LIST [INTEGER] create make feature
    take_in (other: STOCK) do if other /= Current then append (other) end end
end
class SHOP feature
    goods: STOCK
    restock (other: SHOP) do goods.wipe_out; goods.take_in (other.goods) end
        --: finding aliasing-hazard If `other` is `Current`
    top_up (other: SHOP) do goods.extend (1); goods.take_in (other.goods) end
    guarded (other: SHOP) do if other /= Current then goods.wipe_out; goods.take_in (other.goods) end end
end
