-- Files, memory and other state outside the objects.

--: case files
class USER feature
    say (s: STRING) do print (s) end
        --: frame changes {ANY}io.default_output.external_state, {STD_FILES}output.external_state
    write (f: RAW_FILE; s: STRING) do f.put_string (s) end
        --: frame changes f.external_state
    look (f: PLAIN_TEXT_FILE; d: DIRECTORY): BOOLEAN do Result := f.end_of_file and d.entries.is_empty end
        --: frame changes nothing
    step (d: DIRECTORY) do d.readentry end
        --: frame changes d.external_state, d.lastentry
    name (s: STRING) local f: RAW_FILE; t: STRING do
        create f.make_with_name (s)
        t := f.name
        --: may s, t
    end
    up (p: PATH) local q: PATH do
        q := p.parent
        --: may p, q
    end
end

--: case memory
class USER feature
    block: MANAGED_POINTER
    size: INTEGER do Result := block.count end
    code: INTEGER do Result := block.read_integer_32 (0) end
    set_code do block.put_integer_32 (1, 0) end
        --: frame changes block.external_state
    clear do block.item.memory_set (0, 4) end
        --: frame changes block.external_state
    encode (s: STRING): STRING do Result := (create {C_STRING}.make (s)).string end
        --: frame changes nothing
end

--: case boxed values and reflection
class USER feature
    raise (flag: BOOLEAN_REF; n: INTEGER_REF) do flag.set_item (n.item > 0) end
        --: frame changes flag.item
    poke (s: STRING) do {INTERNAL}.set_integer_field (1, s, 0) end
        --: frame changes s.**
    peek (s: STRING): INTEGER do Result := {INTERNAL}.integer_field (1, s) end
        --: frame changes nothing
end
