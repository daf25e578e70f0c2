--: use counter

--: case each creation procedure of a once class makes one object
once class COLOUR create red, blue feature
    uses: INTEGER
    use do uses := uses + 1 end
feature {NONE}
    red once end
    blue once end
end
class T feature
    f local x, y, z: COLOUR do
        x := {COLOUR}.red
        create y.red
        z := {COLOUR}.blue
        --: must x, y
        --: never x, z
    end
    g do {COLOUR}.red.use end
    --: changes {COLOUR}red.uses
end

--: case a once routine keeps its effects, and the attribute that it returns
class T feature
    n: INTEGER
    own: COUNTER
    start once n := n + 1 end
    first: INTEGER once n := n + 1; Result := n end
    shared: COUNTER once Result := own end
    f do start end
    --: changes n
    g: INTEGER do Result := first end
    --: changes n
    h do shared.bump end
    --: changes own.value, {T}shared.value
end

--: case a once function that uses another global
class GLOBALS feature
    total: COUNTER once create Result ensure class end
end
class T feature
    counted: COUNTER once create Result; {GLOBALS}.total.bump end
    boxed: CELL [COUNTER] once create Result.put ({GLOBALS}.total) end
    f local c: COUNTER do c := counted end
    --: changes {GLOBALS}total.value
    g local a, b: COUNTER do
        a := boxed.item
        b := {GLOBALS}.total
        --: may a, b
    end
end

--: case an attribute holds a once result
class T create make feature
    make do mine := common end
    common_value: INTEGER do Result := common.value end
    my_value: INTEGER do Result := mine.value end
    f do
        mine.bump
        --: may mine, common [class]
    end
    --: frame queries common_value, my_value
    g do common.bump end
    --: frame queries common_value, my_value
feature {NONE}
    mine: COUNTER
    common: COUNTER once create Result end
end
