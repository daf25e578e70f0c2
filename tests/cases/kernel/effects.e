-- What the embedded models say about changes.

class BOX feature
    n: INTEGER
    bump do n := n + 1 end
end

--: case strings
class USER feature
    put (s: STRING) do s.put ('x', 1) end
        --: frame changes s.area.[]
    wipe_out (s: STRING) do s.wipe_out end
        --: frame changes s.count
    append (s: STRING; t: STRING) do s.append (t) end
        --: frame changes s.area, s.area.[], s.area.capacity, s.area.count, s.count
    on_copies (s: STRING; t: STRING) local new: STRING
        do new := s.twin; new.append (t); (s + t).to_upper end
        --: frame changes nothing
    as_string_8 (s: STRING) do s.as_string_8.wipe_out end
        --: frame changes s.count
end

--: case arrays and lists
class USER feature
    put_in_array (a: ARRAY [BOX]; b: BOX) do a [1] := b end
        --: frame changes a.area.[]
    put_in_twin (a: ARRAY [BOX]; b: BOX) do a.twin.put (b, 1) end
        --: frame changes nothing
    item_of_twin (a: ARRAY [BOX]) do a.twin [1].bump end
        --: frame changes a.area.[].n
    move (l: ARRAYED_LIST [BOX]) do l.start; l.forth end
        --: frame changes l.index
    swap (l: ARRAYED_LIST [BOX]) do l.swap (1) end
        --: frame changes l.area_v2.[]
    cross (l: ARRAYED_LIST [BOX]) do across l as c loop c.item.bump end end
        --: frame changes l.area_v2.[].n
    last (k: LINKED_LIST [BOX]) do k.last.bump end
        --: frame changes k.first_element.right*.item.n
    extend (b: BOX) local list: LINKED_LIST [BOX]
        do create list.make; list.extend (b); list.first.bump end
        --: frame changes b.n
end

--: case tables
class USER feature
    look_up (s: STRING; h: HASH_TABLE [BOX, STRING]) do if h.has (s) then h [s].bump end end
        --: frame changes h.content.[].n
    store (s: STRING; t: STRING; b: BOX) local table: HASH_TABLE [BOX, STRING]
        do create table.make (1); table [s] := b; table [t].bump end
        --: frame changes b.n
end

--: case a walk over a tuple may give any of its items
class USER feature
    last (a, b: BOX) local seen: ANY do
        across [a, b] as c loop seen := c.item end
        --: may seen, b
    end
end
