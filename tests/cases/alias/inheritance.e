-- What heirs do to inherited attributes and routines.
--: use node

--: case a routine of one branch may use that branch's attribute, though it is not selected
class PLACE feature address: NODE end
class HOME inherit PLACE rename address as home end feature move (n: NODE) do home := n end end
class WORK inherit PLACE rename address as office end feature hire (n: NODE) do office := n end end
class BOTH inherit HOME WORK select office end feature
    at_home (n: NODE) do move (n)
        --: changes home, office
    end
    at_work (n: NODE) do hire (n)
        --: changes office
    end
    directly (n: NODE) do home := n
        --: changes home
    end
end

--: case reading an attribute runs the body that an heir gives it
class PLAIN feature
    item, other: NODE
    own: NODE do Result := item end
end
class MIDDLE inherit PLAIN rename item as thing end end
class LAZY inherit MIDDLE redefine thing end feature
    spare: NODE
    uses: INTEGER
    thing: NODE attribute uses := uses + 1; Result := spare end
end
class T feature
    a: NODE
    qualified (p: PLAIN) do a := p.item
        --: changes a, p.item, p.uses
    end
    unqualified (p: LAZY) do a := p.own
        --: may a, p.spare
    end
    untouched (p: PLAIN) do a := p.other
        --: must a, p.other
        --: changes a
    end
end

--: case an attribute that holds an object does not initialise itself again
class T feature
    a, b: NODE
    lazy: NODE attribute Result := a end
    f do
        create lazy; b := lazy
        --: must b, lazy
        --: never b, a
    end
end

--: case an object test on Current is decided for each heir
deferred class TEXT feature
    wide: WIDE do if attached {WIDE} Current as same then Result := same else create Result end end
end
class NARROW inherit TEXT end
class WIDE inherit TEXT end
class T feature
    a: ANY
    f (n: NARROW; w: WIDE) do
        a := n.wide
        --: never a, n
        a := w.wide
        --: may a, w
    end
end

--: case a routine with no rescue clause fails through the default_rescue of its class
class T inherit ANY redefine default_rescue end feature
    failures, ratio: INTEGER
    default_rescue do failures := failures + 1 end
    risky do ratio := 1 // ratio
        --: changes failures, ratio
    end
    guarded do ratio := 1 // ratio
        --: changes ratio
    rescue
    end
end
