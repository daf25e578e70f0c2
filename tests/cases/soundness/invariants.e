--: use node

--: case the invariant holds for a routine that only clients call
class T create make feature
    a, b: NODE
    make do create a; b := a end
    f do
        --: must a, b
    end
invariant a = b end

--: case not for a secret routine that runs amid a change, or that nothing calls
--: check aliased-assertion
class T create make feature
    a, b: NODE
    make do create a; b := a end
    renew do create a; catch_up end
feature {NONE}
    catch_up require a /= b do
        --: never a, b [class]
        b := a
    end
    spare do check a /= b end end
invariant a = b end

--: case not for an exported routine that such a routine calls, however far down
class T create make feature
    a, b: NODE
    make do create a; b := a end
    renew do break; tell; b := a end
    break do create a end
    tell do show end
    show do
        --: may a, b [any]
    end
invariant a = b end

--: case it holds for a secret routine whose callers leave the attributes alone
class T create make feature
    a, b, c: NODE
    make do create a; b := a end
    f do create c; look end
feature {NONE}
    look do
        --: must a, b
    end
invariant a = b end

--: case not for what a creation procedure, an agent or a copy runs
class T inherit ANY redefine copy end create make feature
    a, b: NODE
    later: PROCEDURE
    make do early; later := agent anytime end
    early do
        --: may a, b [any]
    end
    anytime do
        --: may a, b [any]
    end
    copy (other: like Current) do
        --: may a, b [any]
    end
invariant a /= b end

--: case not for what an heir calls amid a change, or creates with
class T feature
    a, b: NODE
    hook do
        --: may a, b [any]
    end
    replaced do
        --: may a, b [any]
    end
    start do
        --: may a, b [any]
    end
    other do
        --: never a, b [any]
    end
invariant a /= b end
class HEIR inherit T rename hook as notify redefine replaced end create start feature
    swap local kept: NODE do kept := a; a := b; notify; b := kept end
    replaced do a := b; Precursor; create a end
end

--: case what a class shares for a while is shared in the routines that it calls meanwhile
class T feature
    a, b: detachable NODE
    lend do a := b; work; a := Void end
    client do
        --: never a, b [class]
    end
feature {NONE}
    work do
        --: may a, b [class]
    end
end
