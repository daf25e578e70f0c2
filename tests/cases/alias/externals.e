--: use node

--: case a C routine gets its operands, and not Current
class T feature
    size: INTEGER
    tick (n: INTEGER) external "C" end
    mangle (n: NODE) external "C" end
    f do
        tick (size)
        --: changes nothing
        --: assumes external T.tick
    end
    g (n: NODE) do
        mangle (n)
        --: changes n.**
    end
end

--: case an address exposes one level
class T feature
    size, other: INTEGER
    area: SPECIAL [CHARACTER]
    fill (p: POINTER) external "C" end
    f do
        fill ($size)
        --: changes size
    end
    g do
        fill ($area)
        --: changes area.[]
    end
end

--: case the address of Current lets C do anything to it
class T feature
    size: INTEGER
    enrol (p: POINTER) external "C" end
    f do
        enrol ($Current)
        --: changes **
    end
end

--: case what lies behind a handle is a field of its holder
class T feature
    handle: POINTER
    c_step (p: POINTER) external "C" end
    c_position (p: POINTER): INTEGER external "C" end
    step do
        c_step (handle)
        --: changes external_state
        --: frame queries position
    end
    position: INTEGER do
        Result := c_position (handle)
        --: changes nothing
    end
end
