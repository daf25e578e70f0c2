--: use counter
class C_CALLS feature
    fill (p: POINTER) external "C" ensure class end
    measure (p: POINTER): INTEGER external "C" ensure class end
end

--: case an address that is passed on
class T inherit C_CALLS feature
    a, b: INTEGER
    copied do ($a).memory_copy ($b, 4) end
    --: changes a
    compared: BOOLEAN do Result := ($a).memory_compare ($b, 4) end
    --: changes nothing
    wrapped do wrapper ($a) end
    --: changes a
    wrapper (p: POINTER) do fill (p) end
    chosen (first: BOOLEAN) do fill (if first then $a else $b end) end
    --: changes a, b
    tested do if attached {POINTER} $a as p then fill (p) end end
    --: changes a
    in_locals local p, q: POINTER do p := $a; q := p + 1; fill (q) end
    --: changes a
    next_round local p: POINTER do from until a > 0 loop fill (p); p := $b end end
    --: changes b
end

--: case the address of a local, an object, an expanded attribute and a routine
expanded class PAIR feature x: INTEGER end
class T inherit C_CALLS feature
    pair: PAIR
    area: SPECIAL [INTEGER]
    n: INTEGER
    flag (c: COUNTER) local set: BOOLEAN do set := False; fill ($set); if set then c.bump end end
    --: changes c.value
    part do fill ($pair) end
    --: changes pair.**
    items do fill ($area) end
    --: changes area.[]
    callback do fill ($flag) end
    --: changes **
end

--: case an address that its object keeps, or gives out
class T inherit C_CALLS feature
    a, b: INTEGER
    area: SPECIAL [INTEGER]
    kept: POINTER
    keep do kept := $a end
    address: POINTER do Result := $b end
    start: POINTER do Result := area.base_address end
    through_attribute do fill (kept) end
    --: changes a, external_state
    through_function (other: T) do fill (other.address) end
    --: changes other.b, other.external_state
    through_area do fill (start) end
    --: changes area.[], external_state
end

--: case an address that goes into another object
class WRITER inherit C_CALLS create make feature
    place: POINTER assign make
    make (p: POINTER) do place := p end
    write do fill (place) end
end
class T inherit C_CALLS feature
    a: INTEGER
    created local w: WRITER do create w.make ($a); w.write end
    --: changes a
    assigned (w: WRITER) do w.place := $a end
    --: changes a, w.place
    closed do (agent fill ($a)).call (Void) end
    --: changes a
    open do (agent fill).call ([$a]) end
    --: changes a
    unresolved do {NOWHERE}.fill ($a) end
    --: changes a
    --: unresolved fill
    --: T missing NOWHERE
end

--: case a command may change what C keeps by calling a function
class T inherit C_CALLS feature
    position: INTEGER do Result := measure (handle) end
    --: changes nothing
    advance local status: INTEGER do status := measure (handle) end
    --: frame queries position
feature {NONE}
    handle: POINTER
end

--: case the item of a boxed value
class FLAG inherit BOOLEAN_REF feature
    raise do item := True end
    --: changes item
    follow (other: FLAG) do standard_copy (other) end
    --: changes item
end
