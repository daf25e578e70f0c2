-- The preconditions and guards that rule a hazard out.
--: check aliasing-hazard

--: case the precondition is tagged, in the routine's own layout (1)
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
  f (x: TANK)
      -- Header.
    do
      drain; spare := x.level
    end
    --: finding aliasing-hazard
    --: fixed
    --| in TANK:
    --|     require
    --|       x_not_current: x /= Current
    --|     do
end

--: case the precondition is tagged, in the routine's own layout (2)
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    f (x: TANK) require X_not_current: spare > 0 do drain; spare := x.level end
    --: finding aliasing-hazard
    --: fixed
    --| in TANK:
    --|     f (x: TANK) require X_not_current: spare > 0; x_not_current_2: x /= Current do drain; spare := x.level end
end

--: case the precondition lets voids through
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    f (a, b: detachable TANK) do if attached a and attached b then a.drain; spare := b.level end end
    --: finding aliasing-hazard
    --: fixed
    --| in TANK:
    --|     f (a, b: detachable TANK) require a_not_b: a /= Void implies a /= b do if attached a and attached b then a.drain; spare := b.level end end
end

--: case a redeclaration is fixed where the routine is introduced, and wherever it is weakened
class TANK feature
    level, spare: INTEGER; label: ANY
    set_level (n: INTEGER) do level := n end
    drain do level := 0 end
    mix (first: TANK) do end
end
class VAT inherit TANK rename mix as blend redefine blend end feature
    blend (second: TANK) require else spare > 0 do end end
class DRUM inherit VAT redefine blend end feature
    blend (third: TANK) do drain; spare := third.level end end
    --: finding aliasing-hazard
    --: fixed
    --| in TANK:
    --|     mix (first: TANK) require first_not_current: first /= Current do end
    --| in VAT:
    --|     blend (second: TANK) require else spare > 0; second_not_current: second /= Current do end end

--: case a routine that a library introduces gets a guard
class JAR inherit ANY redefine copy end feature a, b: INTEGER
	copy (other: like Current)
		do
			a := 0 -- First.

			b := other.a
		end
end
--: explain aliasing-hazard
--| warning at `copy`: If `other` is `Current`, the write to `a` spoils the later read of `other.a`.
--| see `a := 0`: First JAR.copy writes `a`
--| see `other.a`: Then JAR.copy reads `other.a`
--| fix: Guard the body with `if other /= Current then`
--: fixed Guard the body with `if other /= Current then`
--| in JAR:
--| 			if other /= Current then
--| 				a := 0 -- First.
--|
--| 				b := other.a
--| 			end

--: case a precondition names nothing secret, and a function gets no guard
--: use tank
class PUMP feature total: INTEGER
    connect (t: TANK) do sink := t end
    run (other: TANK) do sink.drain; total := other.level end
        --: explain aliasing-hazard
        --| warning at `run`: If `other` is `sink`, the write to `sink.level` spoils the later read of `other.level`.
        --| see `sink.drain`: First PUMP.run writes `sink.level` through TANK.drain
        --| see `level := 0`: TANK.drain writes `level`
        --| see `other.level`: Then PUMP.run reads `other.level`
        --| fix: Guard the body with `if other /= sink then`
    rest (a, b: TANK): INTEGER do a.drain; Result := b.level end
        --: explain aliasing-hazard
        --| warning at `rest`: If `a` is `b`, the write to `a.level` spoils the later read of `b.level`.
        --| see `a.drain`: First PUMP.rest writes `a.level` through TANK.drain
        --| see `level := 0`: TANK.drain writes `level`
        --| see `b.level`: Then PUMP.rest reads `b.level`
        --| preferred fix: Require `a /= b`
feature {NONE} sink: TANK end

--: case a library of the project's own is neither checked nor edited
--: library PAIRED
class PAIRED feature
    a, b: INTEGER
    merge (other: PAIRED) do a := 0; b := other.a end
end
class TRIPLE inherit PAIRED redefine merge end feature
    merge (other: PAIRED) do a := 1; b := other.a end
    --: finding aliasing-hazard
    --: fixed Guard the body with `if other /= Current then`
    --| in TRIPLE:
    --|     merge (other: PAIRED) do if other /= Current then a := 1; b := other.a end end
end

--: case a precondition that an existing call would break is not preferred
class METER feature total: INTEGER
    add_twice (other: METER) do total := total + other.total; total := total + other.total end
        --: explain aliasing-hazard
        --| warning at `add_twice`: If `other` is `Current`, the write to `total` spoils the later read of `other.total`.
        --| see `total := total + other.total`: First METER.add_twice writes `total`
        --| see `other.total`: Then METER.add_twice reads `other.total`
        --| fix: Require `other /= Current`
        --| fix: Guard the body with `if other /= Current then`
    quadruple do add_twice (Current) end
end

--: case types that cannot be compared get no fix
class CASK feature level: INTEGER; set (n: INTEGER) do level := n end end
class INLET inherit CASK end
class OUTLET inherit CASK end
class PIPE inherit INLET OUTLET end
class CELLAR feature
    drain (source: OUTLET; sink: INLET) do sink.set (sink.level + source.level); source.set (0) end
        --: explain aliasing-hazard
        --| warning at `drain`: If `source` is `sink`, the write to `sink.level` is undone by the later write to `source.level`.
        --| see `sink.set (sink.level + source.level)`: First CELLAR.drain writes `sink.level` through CASK.set
        --| see `level := n`: CASK.set writes `level`
        --| see `source.set (0)`: Then CELLAR.drain writes `source.level` through CASK.set
        --| see `level := n`: CASK.set writes `level`
end

--: case a new clause goes before a tag that has only a comment
class CASK feature level: INTEGER
    take (other: CASK)
        require
            enough: -- There is room.
        do
            level := 0; level := other.level
        end
        --: finding aliasing-hazard
        --: fixed
        --| in CASK:
        --|             other_not_current: other /= Current
        --|             enough: -- There is room.
end

--: case a guard is one condition for all the pairs
class CASK feature level: INTEGER
    mix (a, b: CASK) do level := 0; level := a.level + b.level end
        --: finding aliasing-hazard If `a` is
        --: finding aliasing-hazard If `b` is
        --: fixed Guard the body with `if a /= Current and b /= Current then`
        --| in CASK:
        --|     mix (a, b: CASK) do if a /= Current and b /= Current then level := 0; level := a.level + b.level end end
end
