-- A conversion may give a new object, so its result is no `must` alias of its source.

--: case between strings
class USER feature
    narrow (s: READABLE_STRING_8) local t: STRING do
        t := s
        --: may s, t
    end
    widen (s: STRING) local t: READABLE_STRING_32 do
        t := s
        --: never s, t
    end
    freeze (s: STRING) local t: IMMUTABLE_STRING_8 do
        t := s
        --: never s.area, t.area
    end
    general (s: STRING) local t: READABLE_STRING_GENERAL do
        t := s
        --: must s, t
    end
end

--: case from arrays
class USER feature
    list (a: ARRAY [STRING]) local l: ARRAYED_LIST [STRING] do l := a; l.wipe_out end
        --: frame changes nothing
    block (a: ARRAY [STRING]) local b: SPECIAL [STRING] do
        b := a
        --: must a.area, b
    end
end
