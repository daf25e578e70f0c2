-- What the author of a routine would say that it changes, its input and output, and the unknown code that it calls.

--: case an object of a library class is one thing
class ACCOUNT feature
    balance: INTEGER
    notes: ARRAYED_LIST [STRING]
    credit do balance := balance + 1 end
end
class BANK feature
    name: STRING
    main: ACCOUNT
    accounts: LINKED_LIST [ACCOUNT]
    motto: CELL [STRING]
    pair: TUPLE [label: STRING; rank: INTEGER]

    rename_to (s: STRING) do name := s end
        --: frame visible name
    mark do name.append_character ('!') end
        --: frame visible name
    open (a: ACCOUNT) do accounts.extend (a) end
        --: frame visible accounts
    fill (list: LIST [STRING]) do list.extend (name) end
        --: frame visible list
    rank_first do pair.rank := 1 end
        --: frame visible pair
    advance do accounts.forth end
        --: frame visible accounts

feature -- Its items are another
    credit_first do accounts.first.credit end
        --: frame visible accounts.[]
    shout do motto.item.append_character ('!') end
        --: frame visible motto.[]
    relabel do pair.label.wipe_out; pair.rank := 0 end
        --: frame visible pair, pair.[]

feature -- Paths go through the project's own classes
    credit_main do main.credit end
        --: frame visible main.balance
    annotate (a: ACCOUNT) do a.notes.extend (name); a.notes.first.wipe_out end
        --: frame visible a.notes, a.notes.[], name
    credit_any (a: ANY) do if attached {ACCOUNT} a as account then account.credit end end
        --: frame visible a.balance
end

--: case caches, scratch objects and the status of a search are left out
class SHAPE feature
    side: INTEGER
    table: HASH_TABLE [STRING, STRING]
    area: INTEGER do if known = 0 then known := side * side end; Result := known end
        --: frame changes known
        --: frame visible nothing
    grow do side := side + 1; known := 0 end
        --: frame visible side
    width: INTEGER do buffer.wipe_out; buffer.append_character ('x'); Result := buffer.count end
        --: frame visible nothing
    find (key: STRING) do table.search (key) end
        --: frame visible nothing
    lazy: STRING attribute create Result.make_empty end
    lazy_count: INTEGER do Result := lazy.count end
        --: frame visible nothing

feature -- A secret attribute that is neither counts
    ticket: INTEGER do issued := issued + 1; Result := issued end
        --: frame visible issued
    note_use do uses := uses + 1 end
        --: frame visible uses
feature {NONE}
    known, issued, uses: INTEGER
    buffer: STRING
end

--: case a once object counts if it is the project's
class LOG feature
    lines: ARRAYED_LIST [STRING] once create Result.make (1) end
    add (s: STRING) do lines.extend (s) end
        --: frame visible {LOG}lines
        --: frame io false
    say (s: STRING) do print (s) end
        --: frame visible nothing
        --: frame calls nothing
end

--: case what only unknown code might do is left out
class BELL feature
    rings: INTEGER
    listener: PROCEDURE [BELL]
    listen (p: PROCEDURE [BELL]) do listener := p end
    ring do rings := rings + 1; listener.call ([Current]) end
        --: frame visible rings
        --: frame calls listener
end

--: case what is known by name stands beside all that `Current` leads to
class WIDGET feature
    width, idle: INTEGER
    titles: ARRAYED_LIST [STRING]
    show do width := 1; titles.wipe_out; register ($Current) end
        --: frame visible **, titles, width
    open do show end
        --: frame visible **, titles, width
    register (p: POINTER) external "C" end
end
