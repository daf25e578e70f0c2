--: check impure-query

--: case a redefinition that changes what shows
class KEY inherit
    COMPARABLE redefine is_equal, out end
    HASHABLE redefine is_equal, out end
feature
    probes: INTEGER
    touch do probes := probes + 1 end
    is_equal (other: like Current): BOOLEAN do touch end
    --: finding warning impure-query probes
    is_less alias "<" (other: like Current): BOOLEAN do other.touch end
    --: finding warning impure-query probes
    out: STRING note modify: probes do touch; Result := "key" end
    --: finding warning impure-query generic code
    hash_code: INTEGER do
        if cached = 0 then cached := 7 end
        Result := cached
    end
feature {NONE}
    cached: INTEGER
end
class T feature
    same (a, b: ANY): BOOLEAN do Result := a ~ b end
    --: changes nothing
    --: assumes comparisons
end

--: case one that does so only in an heir
class KEY inherit ANY redefine out end feature
    out: STRING do prepare; Result := "key" end
    --: finding warning impure-query `uses` in COUNTED_KEY
    prepare do end
end
class COUNTED_KEY inherit KEY redefine prepare end feature
    uses: INTEGER
    prepare do uses := uses + 1 end
end
