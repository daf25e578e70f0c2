-- The features that move a cursor in EiffelBase move it in the models too.

--: case of the source
class USER feature
    append (s: LINKED_LIST [STRING]) local l: ARRAYED_LIST [STRING] do create l.make (0); l.append (s) end
        --: frame changes s.active, s.after, s.before
    append_block (s: ARRAYED_LIST [STRING]) local l: ARRAYED_LIST [STRING] do create l.make (0); l.append (s) end
        --: frame changes nothing
    fill (s: ARRAYED_LIST [STRING]) local l: LINKED_LIST [STRING] do create l.make; l.fill (s) end
        --: frame changes s.index
    fill_from_array (s: ARRAY [STRING]) local l: LINKED_LIST [STRING] do create l.make; l.fill (s) end
        --: frame changes nothing
    compare (a, b: ARRAYED_SET [STRING]): BOOLEAN do Result := a.is_subset (b) end
        --: frame changes a.index
end

--: case a stack is not its own linear representation
class USER feature
    view (s: LINKED_STACK [STRING]; l: LINKED_LIST [STRING]) local a, b: ANY do
        a := s.linear_representation
        b := l.linear_representation
        --: never a, s
        --: may b, l
    end
end
