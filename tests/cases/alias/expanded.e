-- Expanded objects are parts of what holds them: every way of copying separates them.
--: use node

expanded class POINT feature tag: NODE; set_tag (n: NODE) do tag := n end end
expanded class LINE feature start: POINT end
class SHAPE feature centre: POINT; edge: LINE end
class TRACED inherit ANY redefine copy end feature
    centre: POINT
    copy (other: like Current) do centre.set_tag (other.centre.tag) end
end
class CRATE [G] feature first, second: G; fill (v: G) do first := v; second := v end end

--: case a twin has subobjects of its own
class T feature
    a, b: NODE
    s, t: SHAPE
    line: LINE

    twinned do
        t := s.twin
        --: must t.edge.start.tag, s.edge.start.tag
        t.centre.set_tag (a); t.edge.start.set_tag (b)
        --: never s.centre.tag, a
        --: never s.edge.start.tag, b
        --: must t.edge.start.tag, b
        --: changes t
    end
    again_and_again (k: INTEGER) do
        s.centre.set_tag (a)
        from until k = 0 loop s := s.twin end
        --: may s.centre.tag, a
    end
    by_its_own_copy (x: TRACED) local y: TRACED do
        y := x.twin
        --: must y.centre.tag, x.centre.tag
    end
end

--: case copying and attaching separate nested subobjects
class T feature
    a, b: NODE
    s, t: SHAPE
    line: LINE

    copied do
        s.centre.set_tag (a)
        t.copy (s)
        t.centre.set_tag (b)
        --: must s.centre.tag, a
        --: changes s.centre.tag, t.centre, t.edge
    end
    attached_to_a_local local other: LINE do
        other := line
        --: must other.start.tag, line.start.tag
        other.start.set_tag (a)
        --: changes nothing
    end
    closed_in_an_agent local p: PROCEDURE [NODE] do
        p := agent (line.start).set_tag
        p.call ([a])
        --: changes nothing
    end
end

--: case changing an expanded object that generic code holds twice does not change both for certain
class T feature
    a, b: NODE
    s, t: SHAPE
    line: LINE

    generic (box: CRATE [POINT]) local p: POINT do
        p.set_tag (a)
        box.fill (p)
        box.first.set_tag (b)
        --: may box.second.tag, a
        --: may box.first.tag, b
        --: must p.tag, a
        --: assumes the copies of an expanded one
    end
end

--: case an expanded object behind a reference type may be a copy
deferred class TAGGED feature tag: NODE; set_tag (n: NODE) do tag := n end end
expanded class SPOT inherit TAGGED end
class T feature
    f (a, b: NODE) local spot: SPOT; one, two: TAGGED do
        spot.set_tag (a); one := spot; two := one
        two.set_tag (b)
        --: may one.tag, a
        --: may two.tag, b
        --: assumes the copies of an expanded one
    end
end

--: case an object of an heir has the subobjects that its creator does not know of
expanded class SPOT feature tag: NODE; set_tag (n: NODE) do tag := n end end
class PART feature fill (n: NODE) do end end
class SPOTTED inherit PART redefine fill end feature spot: SPOT; fill (n: NODE) do spot.set_tag (n) end end
class BASE feature part: PART; renew do create part end end
class WHOLE inherit BASE redefine part end feature part: SPOTTED end
class FACTORY [G -> PART create default_create end] feature made: G do create Result end end
class T feature
    by_anchor (w: WHOLE; n: NODE) do
        w.renew; w.part.fill (n)
        --: must w.part.spot.tag, n
    end
    by_generic (f: FACTORY [SPOTTED]; n: NODE) local s: SPOTTED do
        s := f.made; s.fill (n)
        --: must s.spot.tag, n
    end
end
