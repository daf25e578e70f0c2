-- Routines and attributes that a class inherits twice.
--: use node

class SLOT feature
    item: NODE
    put (n: NODE) do item := n end
    renew (n: NODE) do put (n) end
    held: NODE do Result := item end
    cached: NODE once create Result end
end
class PAIR inherit
    SLOT rename item as first, put as put_first, renew as renew_first, held as held_first, cached as cached_first
        select first, put_first, renew_first, held_first, cached_first end
    SLOT rename item as second, put as put_second, renew as renew_second, held as held_second, cached as cached_second
        end
end
class LATER inherit PAIR rename second as last end end

--: case a replicated routine may use the selected attribute or its own copy
class T feature
    a, b: NODE
    selected (p: PAIR; s: SLOT) do
        p.put_first (a); s.renew (b)
        --: must p.first, a
        --: never p.second, a
        --: must s.item, b
        --: changes p.first, s.item
    end
    replica (p: PAIR) do
        p.put_second (a)
        --: may p.second, a
        --: may p.first, a
        --: changes p.first, p.second
    end
    through_a_call (p: LATER) do
        p.renew_second (a)
        --: changes p.first, p.last
    end
    query (p: PAIR) do
        a := p.held_second
        --: may a, p.second
        b := p.held_first
        --: must b, p.first
    end
    once_functions (p: PAIR) do
        a := p.cached_first; b := p.cached_second
        --: may a, b
    end
end
