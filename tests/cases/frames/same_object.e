class DIAL feature
    position: INTEGER
    next: DIAL
    turn_to (wanted: INTEGER)
        do from position := 0 until position = wanted loop position := position + 1 end ensure position = wanted end
    link (other: DIAL) do next := other end
    spin_next do next.turn_to (1) end
end

--: case a position that goes back to another object is a change to both
class T feature
    a, b: DIAL
    chosen: DIAL do Result := a end
    choose (dial: DIAL) do a := dial end

    by_attribute local saved: INTEGER do saved := a.position; a.turn_to (5); a := b; a.turn_to (saved) end
        --: frame changes a, a.position, b.position
    by_callee local saved: INTEGER do saved := a.position; a.turn_to (5); choose (b); a.turn_to (saved) end
        --: frame changes a, a.position, b.position
    by_function local saved: INTEGER do saved := chosen.position; a := b; chosen.turn_to (saved) end
        --: frame changes a, b.position
    by_local local saved: INTEGER; dial: DIAL do dial := a; saved := dial.position; dial := b; dial.turn_to (saved) end
        --: frame changes b.position
    by_new_holder local saved: INTEGER; holder: DIAL do
        create holder; holder.link (a); saved := holder.next.position; holder.link (b); holder.next.turn_to (saved)
    end
        --: frame changes b.position
end

--: case a write that leaves the target as it is does not spoil the way back
class T feature
    a: DIAL
    take (other: T) local saved: INTEGER do saved := other.a.position; other.a.turn_to (5); a := Void; other.a.turn_to (saved) end
        --: frame changes a
    kept local saved: INTEGER; dial: DIAL do dial := a; saved := dial.position; dial.turn_to (5); a := Void; dial.turn_to (saved) end
        --: frame changes a
end

--: case a target that may be one of several objects undoes only the writes through itself
class T feature
    a, b: DIAL
    through_itself (first: BOOLEAN) local saved: INTEGER; dial: DIAL do
        if first then dial := a else dial := b end
        saved := dial.position; dial.turn_to (5); dial.turn_to (saved)
    end
        --: frame changes nothing
    through_one (first: BOOLEAN) local saved: INTEGER; dial: DIAL do
        if first then dial := a else dial := b end
        saved := dial.position; a.turn_to (5); dial.turn_to (saved)
    end
        --: frame changes a.position
    or_new (first: BOOLEAN) local saved: INTEGER; dial: DIAL do
        if first then dial := a else create dial end
        saved := dial.position; a.turn_to (5); dial.turn_to (saved)
    end
        --: frame changes a.position
    last local saved: INTEGER; dial: DIAL do
        from dial := a until dial.next = Void loop dial := dial.next end
        saved := dial.position; dial.spin_next; dial.turn_to (saved)
    end
        --: frame changes a.next*.position
end

--: case a retry starts with the position that the failure left
class T feature
    a: DIAL
    glance local saved: INTEGER do saved := a.position; a.turn_to (5); a.spin_next; a.turn_to (saved) end
        --: frame changes a.next.position
    own local saved: INTEGER do saved := a.position; a.turn_to (5); a.spin_next; a.turn_to (saved) rescue retry end
        --: frame changes a.next.position, a.position
    of_callee do glance rescue retry end
        --: frame changes a.next.position, a.position
end
