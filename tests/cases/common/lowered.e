-- The suppliers of the routines whose code is shown.
class NODE
create default_create, set_right
feature
    right: NODE assign set_right
    value: INTEGER
    set_right (n: NODE) do right := n end
    next: NODE do Result := right end
    is_last: BOOLEAN do Result := right = Void end
    joined alias "+" (n: NODE): NODE do Result := n end
    at alias "[]" (i: INTEGER): NODE assign put do Result := right end
    put (n: NODE; i: INTEGER) do right := n end
    nowhere: NODE do ensure class end
end
class LEAF inherit NODE end
expanded class POINT feature tag: NODE end
expanded class LINE feature start: POINT end
class WRAPPER create make convert make ({NODE}) feature make (n: NODE) do end end
once class COLOUR create red feature red once end end
