-- An object that is changed in place while something keeps it for its old value.
--: check kept-buffer

class TAG create make feature
    make (s: STRING) do text := s end
    text: STRING
    set_text (s: STRING) do text := s end
end

--: case the caller's string, changed where it is stored or in a callee
class NAME create make feature
    text: STRING
    make (s: STRING) do text := s; tidy end
        --: explain kept-buffer
        --| warning at `tidy`: `text` is the caller's string `s`, and `tidy` changes it in place.
        --| see `text := s`: `text` keeps `s` itself
        --| see `tidy`: NAME.make calls NAME.tidy
        --| see `text.left_adjust`: NAME.tidy calls `left_adjust` on it
        --| preferred fix: Use a twin of `s`
        --: fixed
        --| in NAME:
        --|     make (s: STRING) do text := s.twin; tidy end
    tidy do text.left_adjust end
    copied (s: STRING) do text := s.twin; text.to_upper end
    on_purpose (s: STRING) do text := s; s.to_upper end
    for_output (s: STRING) do text := s; text.wipe_out; text.append ("x") end
end

--: case the caller's string, edited by another routine
class NAME feature
    text, output: STRING
    set_text (s: STRING) do text := s end
    set_output (s: STRING) do output := s end
    shout do text.to_upper end
        --: explain kept-buffer
        --| warning at `text.to_upper`: `text` is the string that a caller gave to `set_text`, and `to_upper` changes it in place.
        --| see `text := s`: `text` keeps `s` itself
        --| see `text.to_upper`: NAME.shout calls `to_upper` on it
        --| preferred fix: Use a twin of `s`
    write do output.append (text) end
    shout_a_copy do text := text.twin; text.to_upper end
end

--: case a twin is not preferred where a void is expected or the object is promised
class NAME feature
    text: STRING
    promised (s: STRING) do text := s; text.to_upper ensure text = s end
        --: explain kept-buffer
        --| warning at `text.to_upper`: `text` is the caller's string `s`, and `to_upper` changes it in place.
        --| see `text := s`: `text` keeps `s` itself
        --| see `text.to_upper`: NAME.promised calls `to_upper` on it
        --| fix: Use a twin of `s`
    optional (s: STRING) do text := s; if text /= Void then text.to_upper end end
        --: explain kept-buffer
        --| warning at `text.to_upper`: `text` is the caller's string `s`, and `to_upper` changes it in place.
        --| see `text := s`: `text` keeps `s` itself
        --| see `text.to_upper`: NAME.optional calls `to_upper` on it
        --| fix: Use a twin of `s`
end

--: case a buffer that a container keeps is reused
class WORDS feature
    all_words: ARRAYED_LIST [STRING]
    split (s: STRING) local word: STRING do
        create word.make_empty
        across s as c loop
            if c = ' ' then all_words.extend (word); word.wipe_out else word.extend (c) end
        end
        --: finding kept-buffer `all_words` keeps `word` itself
        --: fixed
        --| in WORDS:
        --|             if c = ' ' then all_words.extend (word.twin); word.wipe_out else word.extend (c) end
        --|         end
        --|     end
        --|     split_well (s: STRING) local word: STRING do
        --|         create word.make_empty
        --|         across s as c loop
        --|             if c = ' ' then all_words.extend (word); create word.make_empty else word.extend (c) end
        --|         end
        --|     end
        --|     with_last_piece (s: STRING) local word: STRING do
        --|         create word.make_empty
        --|         across s as c loop
        --|             if c = ' ' then all_words.extend (word); create word.make_empty
        --|             elseif @c.is_last then word.extend (c); all_words.extend (word)
        --|             else word.extend (c) end
        --|         end
        --|     end
        --|     prefixes (s: STRING) local word: STRING do
        --|         create word.make_empty
        --|         across s as c loop word.extend (c); all_words.extend (word.twin) end
    end
    split_well (s: STRING) local word: STRING do
        create word.make_empty
        across s as c loop
            if c = ' ' then all_words.extend (word); create word.make_empty else word.extend (c) end
        end
    end
    with_last_piece (s: STRING) local word: STRING do
        create word.make_empty
        across s as c loop
            if c = ' ' then all_words.extend (word); create word.make_empty
            elseif @c.is_last then word.extend (c); all_words.extend (word)
            else word.extend (c) end
        end
    end
    prefixes (s: STRING) local word: STRING do
        create word.make_empty
        across s as c loop word.extend (c); all_words.extend (word) end --: finding kept-buffer
    end
    filled_afterwards local word: STRING do create word.make_empty; all_words.extend (word); word.append ("x") end
    taken_out (word: STRING) do all_words.extend (word); all_words.wipe_out; word.wipe_out; word.extend ('x') end
end

--: case a row that is emptied for the next one
class GRID feature
    rows (n: INTEGER): ARRAYED_LIST [ARRAYED_LIST [INTEGER]] local row: ARRAYED_LIST [INTEGER] do
        create Result.make (n); create row.make (1)
        across 1 |..| n as i loop row.wipe_out; row.extend (i); Result.extend (row) end --: finding kept-buffer
    end
    recycle (row: ARRAYED_LIST [INTEGER]; pool: ARRAYED_LIST [ANY]) do pool.extend (row); row.wipe_out end
end

--: case a string that goes to one object after another
class TAGS feature
    two: ARRAY [TAG] local s: STRING; a, b: TAG do
        s := "x"; create a.make (s); s.append ("y"); create b.make (s) --: finding kept-buffer `a.text` keeps `s`
        Result := <<a, b>>
    end
    one_at_a_time local s: STRING; a: TAG do
        create s.make_empty
        across 1 |..| 3 as i loop s.append_integer (i); create a.make (s); print (a.text) end
    end
    set_and_reused (a: TAG) local s: STRING do
        create s.make_empty; s.append ("x"); a.set_text (s); s.wipe_out; s.append ("y") --: finding kept-buffer
    end
    shared_on_purpose (a: TAG) local s: STRING do create s.make_empty; a.set_text (s); s.wipe_out; s.append ("y") end
end

--: case a key that is changed in its table
class INDEX feature
    table: HASH_TABLE [STRING, STRING]
    add (key, value: STRING) do table.force (value, key); value.to_lower; key.to_lower end
        --: finding kept-buffer `table` keeps `key` as a key
    add_well (key, value: STRING) do key.to_lower; table.force (value, key) end
end

--: case what a read leaves in last_string
class FORM feature
    name: STRING
    answers: ARRAYED_LIST [STRING]
    ask do io.read_line; name := io.last_string end --: finding kept-buffer the next read
        --: fixed
        --| in FORM:
        --|     ask do io.read_line; name := io.last_string.twin end
        --|     ask_well do io.read_line; name := io.last_string.twin end
        --|     load (file: FILE) do file.read_line; answers.extend (file.last_string.twin) end
        --|     compare: BOOLEAN local a, b: STRING do
        --|         io.read_line; a := io.last_string.twin; io.read_line; b := io.last_string
    ask_well do io.read_line; name := io.last_string.twin end
    load (file: FILE) do file.read_line; answers.extend (file.last_string) end --: finding kept-buffer
    compare: BOOLEAN local a, b: STRING do
        io.read_line; a := io.last_string; io.read_line; b := io.last_string --: finding kept-buffer `a` is still needed
        Result := a ~ b
    end
    echo local line: STRING do line := io.last_string; io.read_line; print (line) end
end

--: case the buffer of a class goes into a container
class SCANNER create make feature
    make do create buffer.make_empty; create tokens.make (1) end
    buffer: STRING
    tokens: ARRAYED_LIST [TAG]
    scan do buffer.wipe_out; buffer.extend ('x') end
    emit do tokens.extend (create {TAG}.make (buffer)) end --: finding kept-buffer which `scan` fills anew
    emit_well do tokens.extend (create {TAG}.make (buffer.twin)) end
end

--: case the caller's container loses items
class TEAM feature
    members: ARRAYED_LIST [STRING]
    without_blanks (l: ARRAYED_LIST [STRING]) do members := l; members.prune_all (Void) end --: finding kept-buffer container
    join (l: ARRAYED_LIST [STRING]) do members := l; members.extend ("me") end
    for_output (l: ARRAYED_LIST [STRING]) do members := l; members.wipe_out end
end

--: case a string that is made anew after it is handed over, where there are too many ways to keep apart
class FILTER feature
    a, b, c, d, e, f: ANY
    words: ARRAYED_LIST [STRING]
    split (text: STRING) local word: STRING; i: INTEGER do
        from until i > text.count loop
            if i = 1 then a := b end; if i = 2 then b := c end; if i = 3 then c := d end
            if i = 4 then d := e end; if i = 5 then e := f end
            if word = Void then create word.make (9) end
            word.append_character (text [i])
            if text [i] = ' ' then words.extend (word); word := Void end
            if i = 6 then f := a end
            i := i + 1
        end
    end
end

--: case one object is set anew for each item of a container
class POINT feature
    x, y: INTEGER
    set_x (n: INTEGER) do x := n end
    set_y (n: INTEGER) do y := n end
end
class PLOT feature
    points: ARRAYED_LIST [POINT]
    rows: ARRAYED_LIST [TUPLE [size: INTEGER]]
    in_a_loop local p: POINT; i: INTEGER do
        create p
        from until i > 3 loop p.set_x (i); points.extend (p); i := i + 1 end
    end
        --: explain kept-buffer
        --| warning at `p.set_x (i)`: `points` keeps `p` itself, so what it holds changes too when `set_x` reuses that object.
        --| see `points.extend (p)`: `points` gets the object
        --| see `p.set_x (i)`: PLOT.in_a_loop calls POINT.set_x
        --| see `x := n`: POINT.set_x sets its `x`
        --| fix: Use a twin of `p`
    in_a_row local p: POINT do create p; p.set_x (1); points.extend (p); p.set_x (2); points.extend (p) end
        --: finding kept-buffer `points` keeps `p` itself
    by_label local row: TUPLE [size: INTEGER]; i: INTEGER do
        row := [0]
        from until i > 3 loop row.size := i; rows.extend (row); i := i + 1 end
    end
        --: explain kept-buffer
        --| warning at `row.size := i`: `rows` keeps `row` itself, so what it holds changes too when `row.size := i` reuses that object.
        --| see `rows.extend (row)`: `rows` gets the object
        --| see `row.size := i`: PLOT.by_label sets its `size`
        --| fix: Use a twin of `row`

    by_index (grid: ARRAY [ARRAY [INTEGER]]) local row: ARRAY [INTEGER]; i: INTEGER do
        create row.make_filled (0, 1, 2)
        from until i > 3 loop row [1] := i; grid [i] := row; i := i + 1 end
    end
        --: finding kept-buffer `grid` keeps `row` itself

feature -- These are no faults
    each_new local p: POINT; i: INTEGER do from until i > 3 loop create p; p.set_x (i); points.extend (p); i := i + 1 end end
    updated local p: POINT do create p; p.set_x (1); points.extend (p); p.set_x (2) end
    completed local p: POINT do create p; p.set_x (1); points.extend (p); p.set_y (2); points.extend (p) end
    given (p: POINT) do p.set_x (1); points.extend (p); p.set_x (2); points.extend (p) end
    once_only local p: POINT; i: INTEGER; done: BOOLEAN do
        create p
        from until done loop
            if i = 3 then p.set_x (i); points.extend (p); done := True end
            i := i + 1
        end
    end
end

--: case `old` keeps the object, and not its contents
class DIARY feature
    text: STRING
    days: ARRAYED_LIST [STRING]
    write (s: STRING) do text.append (s) ensure text.same_string (old text + s) or text ~ old text end
        --: explain kept-buffer
        --| warning at `old text`: `old text` is the same object as `text`, so it has the new contents too once `append` has changed them.
        --| see `text.append (s)`: DIARY.write calls `append` on it
        --| fix: Use a twin of `text`
        --: fixed Use a twin of `text`
        --| in DIARY:
        --|     write (s: STRING) do text.append (s) ensure text.same_string (old text.twin + s) or text ~ old text.twin end
        --| left:
        --| DIARY.add_day: kept-buffer `old days` is the same object as `days`, so it has the new contents too once `extend` has changed them.
        --| DIARY.shout: kept-buffer `old s` is the same object as `s`, so it has the new contents too once `to_upper` has changed them.
    add_day do days.extend ("") ensure days.count = (old days).count + 1 end
        --: finding kept-buffer `old days` is the same object as `days`
    shout (s: STRING) do s.to_upper ensure s.count > 0 implies not s.same_string (old s) end
        --: finding kept-buffer `old s` is the same object as `s`

feature -- These are no faults
    by_twin do text.append ("x") ensure text ~ old text.twin + "x" end
    by_query do days.extend ("") ensure days.count = old days.count + 1 end
    same_object do text.append ("x") ensure text = old text end
    looked_for do text.append ("x"); days.extend (text) ensure days.has (old text) end
    replaced do text := text + "x" ensure text /~ old text end
    given_up do days.wipe_out; create days.make (1) ensure (old days).is_empty end
end
