--: option void-safe
--: check type-error, invalid-code

class BOX [G] create put feature
    item: G
    put (v: G) do item := v end
    find: detachable G do end
end
class ROD feature
    poke do end
    is_hot: BOOLEAN
    fail do ensure False end
end

--: case certified attachment patterns
class T feature
    maybe: detachable ROD
    tested (r: detachable ROD) do if r /= Void then r.poke end; if attached r then r.poke end end
    negated (r: detachable ROD) do if r = Void or else r.is_hot then else r.poke end end
    required (r: detachable ROD) require r /= Void do r.poke end
    local_copy local r: detachable ROD do r := maybe; if r = Void then create r end; r.poke end
    object_test do if attached maybe as r then r.poke end; check attached maybe as r then r.poke end end
    no_return (r: detachable ROD; other: ROD) do if r = Void then other.fail end; r.poke end
    untested (r: detachable ROD) do r.poke; r.poke
        --: finding invalid-code `r` may be void here
        end
    an_attribute do if maybe /= Void then maybe.poke end
        --: finding invalid-code `maybe` may be void here
        end
    plain_check (r: detachable ROD) do check r /= Void end; r.poke
        --: finding invalid-code `r` may be void here
        end
    in_a_loop local r: detachable ROD do from create r until False loop r.poke; r := maybe end
        --: finding invalid-code `r` may be void here
        end
end

--: case what an attached entity may get
class T feature
    take (r: ROD) do end
    passed (r: detachable ROD) do take (r)
        --: finding type-error `take` needs an object for `r`
        end
    by_generic (full: BOX [ROD]; loose: BOX [detachable ROD]) do loose.put (Void); full.item.poke; full.put (Void)
        --: finding type-error This is `Void`, but `put` needs an object
        end
    from_generic (loose: BOX [detachable ROD]) do loose.item.poke
        --: finding invalid-code `loose.item` may be void here
        end
end

--: case variables that are not set
class T feature
    unset local r: ROD do r.poke
        --: finding invalid-code `r` may not be set here
        end
    one_branch (b: BOOLEAN): ROD do if b then create Result end
        --: finding invalid-code `Result` may not be set when the routine ends
        end
    each_branch (n: INTEGER): ROD do inspect n when 1 then create Result when 2 then check False then end end end
    a_number: INTEGER do end
end

--: case attributes
class WHOLE create make feature
    a, b: ROD
    lazy: ROD attribute create Result end
    make do create a; rest end
    rest do if a.is_hot then b := a else create b end end
end
class HALF create make feature
    a, b: ROD
    make do create a; if a.is_hot then b := a end end
    --: finding invalid-code `make` may leave `b` unset
end
class EARLY create make feature
    a: ROD
    make do a.poke; create a end
    --: finding invalid-code `a` may not be set yet
end
