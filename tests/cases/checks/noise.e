-- Writes that are as their author means them, and hazards that are easy to miss.

--: case a function that only sets a status anew is a hint
--: check impure-query
class READER feature
    failed: BOOLEAN
    tries: INTEGER
    size (s: STRING): INTEGER do failed := s.is_empty; Result := s.count end --: finding hint impure-query `failed`
    twice (s: STRING): INTEGER do Result := 2 * size (s) end
    sticky (s: STRING): INTEGER do if s.is_empty then failed := True end end --: finding warning impure-query `failed`
    counted: INTEGER do tries := tries + 1 end --: finding warning impure-query `tries`
end

--: case scratch buffers, the result of an agent and a flag that ends as required
--: check impure-query
class CLERK feature
    busy: BOOLEAN
    sheet: STRING do Result := paper; Result.wipe_out end
    copy_of (s: STRING): STRING do Result := sheet; Result.append (s) end
    answer (f: FUNCTION [TUPLE, ANY]): detachable ANY do f.apply; Result := f.last_result end
    brief: INTEGER require not busy do busy := True; busy := False end
    unsure: INTEGER do busy := True; busy := False end --: finding impure-query `busy`
    stuck: INTEGER require not busy do busy := False; busy := True end --: finding impure-query `busy`
feature {NONE}
    paper: STRING once create Result.make (8) end
end

--: case a path that AutoProof leaves out
--: check missing-modifies
class VAULT feature
    gold, silver: INTEGER
    fill (c: BOOLEAN) require modify_field ("gold", Current)
        do if c then gold := 1 else check assume: False end; silver := 0 end end
    spill (c: BOOLEAN) require modify_field ("gold", Current)
        do if c then check assume: False end end; silver := 0 end --: finding missing-modifies `silver`
end

--: case a postcondition is a frame in earnest where the user says so
--: check missing-modifies
--: option dialect postcondition
class TILL feature
    coins, visits: INTEGER
    spend do coins := 0; visits := 1 ensure coins = 0 end --: finding warning missing-modifies `visits`
end

--: case hazards behind half a guard, a move, a counter and two cursors that are put back
--: check aliasing-hazard
class BIN feature
    count, place: INTEGER
    load: ANY
    set_load (a: ANY) do load := a end
    clear do count := 0 end
    forth do place := place + 1 end
    go (i: INTEGER) do place := i end
    has (n: INTEGER): BOOLEAN do Result := n < 0 end
    put (n: INTEGER) require not has (n) do count := count + 1 end

    half_guarded (other: BIN) do --: finding aliasing-hazard If `other` is `Current`
        if other /= Current then count := count + other.count end; other.clear end
    guarded (other: BIN) do if other /= Current then count := count + other.count; other.clear end end
    move_to (other: BIN) do --: finding aliasing-hazard undone by the later write to `load`
        other.set_load (load); load := Void end
    number (other: BIN) local n: INTEGER do --: finding aliasing-hazard `other.count`
        from until n > other.count loop put (n); n := n + 1 end end
    in_step (other: BIN) local a, b: INTEGER do --: finding aliasing-hazard place
        a := place; b := other.place
        from until place > 9 loop forth; other.forth end
        go (a); other.go (b) end
end

--: case a guard in a callee on the same object, and an output string
--: check aliasing-hazard
class TWIN_LAMP feature
    level: INTEGER
    mate: TWIN_LAMP
    pair_with (m: TWIN_LAMP) do mate := m end
    set (n: INTEGER) do level := n end
    tell do if mate /= Current then mate.set (level + 1) end end
    dim do level := 0; tell end
    describe (name, page: STRING) do --: finding hint aliasing-hazard
        page.append_character ('['); page.append (name) end
end

--: case a hazard that no caller would set up by mistake is a hint
--: check aliasing-hazard
class PART feature parent: PART; size: INTEGER; set_parent (p: PART) do parent := p end; clear do size := 0 end end
class GROUP inherit PART feature
    first, second: PART
    output: STRING
    set_parts (a, b: PART) do first := a; second := b end
    set_output (s: STRING) do output := s end
    adopt (p: PART) do first := p; p.clear; size := size + 1 end --: finding hint aliasing-hazard
    quote (s: STRING) do output.extend ('"'); output.append (s) end --: finding hint aliasing-hazard
    absorb (other: GROUP) do size := 0; size := other.size end --: finding warning aliasing-hazard
end
