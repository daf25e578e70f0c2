--: use node

--: case a comparison of general objects only reads
class COUNTED inherit ANY redefine is_equal end feature
    is_equal (other: like Current): BOOLEAN do
        asked := asked + 1
        Result := True
    end
feature {NONE}
    asked: INTEGER
end
class T [G] feature
    same (a, b: G): BOOLEAN do
        Result := a ~ b
        --: changes nothing
        --: assumes comparisons
    end
    same_counted (a, b: COUNTED): BOOLEAN do
        Result := a ~ b
        --: changes a.asked
    end
end

--: case a once function that needs nothing of its caller is its slot
class T feature
    hub: NODE once
        create Result
        Result.set_right (create {NODE})
    end
    f local x: NODE do
        x := hub
        --: must x, hub
        x.set_value (1)
        --: changes {T}hub.value
        --: assumes once functions have run before
    end
end

--: case one that uses Current still runs
class T feature
    calls: INTEGER
    buffer: NODE
    counted: NODE once
        calls := calls + 1
        Result := buffer
    end
    f local x: NODE do
        x := counted
        --: may x, buffer
        --: changes calls
    end
end

--: case a stored agent whose sources are known has their effect
class T feature
    hits, misses: INTEGER
    make do on_hit := agent hit end
    fire do
        on_hit.call ([])
        --: changes hits, on_hit.target.hits
    end
feature {NONE}
    on_hit: PROCEDURE [TUPLE]
    hit do hits := hits + 1 end
end

--: case one that a client supplies may change all that it reaches
class T feature
    on_hit: PROCEDURE [NODE]
    set_on_hit (action: PROCEDURE [NODE]) do on_hit := action end
    fire (n: NODE) do
        on_hit.call ([n])
        --: changes n.**, on_hit.**
    end
end
