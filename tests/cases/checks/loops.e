-- Loops whose structure is changed under them.

--: case something in a loop leaves its cursor moved
--: check cursor-clash
class NAMES feature
    names, others: LINKED_LIST [STRING]
    position_of (s: STRING): INTEGER do
        from names.start until names.after or else names.item ~ s loop Result := Result + 1; names.forth end
    end
    careful_position_of (s: STRING): INTEGER local c: CURSOR do
        c := names.cursor; Result := position_of (s); names.go_to (c)
    end
    show (s: STRING) do print (position_of (s)) end
    show_all
        do
            from names.start until names.after loop
                show (names.item)
                names.forth
            end
        end
        --: explain cursor-clash
        --| warning at `show (names.item)`: `show` leaves the cursor of `names` moved, so the loop around it loses its place.
        --| see `names.forth`: The loop goes on from the cursor of `names`
        --| see `show (names.item)`: NAMES.show_all calls NAMES.show
        --| see `position_of (s)`: NAMES.show calls NAMES.position_of
        --| see `names.start`: NAMES.position_of calls `start` on it
        --| preferred fix: Put the cursor back with `go_to`
        --: fixed
        --| in NAMES:
        --|         local
        --|             saved_cursor: CURSOR
        --|         do
        --|             from names.start until names.after loop
        --|                 saved_cursor := names.cursor
        --|                 show (names.item)
        --|                 names.go_to (saved_cursor)
        --|                 names.forth
        --|             end
        --|         end
        --|     carefully do from names.start until names.after loop print (careful_position_of ("a")); names.forth end end
        --|     other_list do from others.start until others.after loop show (others.item); others.forth end end
        --|     queries do from names.start until names.after loop print (names.has ("a")); names.forth end end
        --|     nested local saved_cursor: CURSOR do
        --|         from names.start until names.after loop
        --|             saved_cursor := names.cursor
        --|             from names.start until names.after loop names.forth end
        --|             names.go_to (saved_cursor)
    carefully do from names.start until names.after loop print (careful_position_of ("a")); names.forth end end
    other_list do from others.start until others.after loop show (others.item); others.forth end end
    queries do from names.start until names.after loop print (names.has ("a")); names.forth end end
    nested do
        from names.start until names.after loop
            from names.start until names.after loop names.forth end --: finding cursor-clash An inner loop
            names.forth
        end
    end
    stops local done: BOOLEAN do
        from names.start until names.after or done loop
            if names.item.is_empty then show ("a"); done := True end
            names.forth
        end
    end
    removes do from names.start until names.after loop if names.item.is_empty then names.remove else names.forth end end end
end

--: case items come or go during an across
--: check changed-while-iterated
class TASKS feature
    tasks, done: ARRAYED_LIST [STRING]
    sizes: HASH_TABLE [INTEGER, STRING]
    finish (t: STRING) do tasks.prune_all (t); done.extend (t) end
    finish_all do across tasks as t loop finish (t) end end
        --: explain changed-while-iterated
        --| warning at `finish (t)`: `finish` removes items from `tasks` while `across` walks it, so the loop may skip items or run past the end.
        --| see `across tasks as t`: The loop walks `tasks`
        --| see `finish (t)`: TASKS.finish_all calls TASKS.finish
        --| see `tasks.prune_all (t)`: TASKS.finish calls `prune_all` on it
        --| preferred fix: Use a twin of `tasks`
        --: fixed
        --| in TASKS:
        --|     finish_all do across tasks.twin as t loop finish (t) end end
        --| left:
        --| TASKS.double: changed-while-iterated `extend` adds items to `tasks` while `across` walks it, so the loop may skip items or run past the end.
        --| TASKS.new_keys: changed-while-iterated `force` adds items to `sizes` while `across` walks it, so the loop may skip items or run past the end.
    double do across tasks as t loop tasks.extend (t) end end
        --: explain changed-while-iterated
        --| warning at `tasks.extend (t)`: `extend` adds items to `tasks` while `across` walks it, so the loop may skip items or run past the end.
        --| see `across tasks as t`: The loop walks `tasks`
        --| see `tasks.extend (t)`: TASKS.double calls `extend` on it
        --| fix: Use a twin of `tasks`
    over_a_twin do across tasks.twin as t loop finish (t) end end
    over_another do across tasks as t loop done.extend (t) end end
    first_only local found: BOOLEAN do
        across tasks as t until found loop if t.is_empty then finish (t); found := True end end
    end
    in_place do across tasks as t loop t.to_upper; tasks [1] := t end end
    same_keys do across sizes as n loop sizes [@n.key] := n + 1 end end
    new_keys do across sizes as n loop sizes [@n.key + "s"] := n end end --: finding changed-while-iterated
end

--: case a loop that would feed itself is a hazard, unless it has made room
--: check aliasing-hazard
class SACK feature
    items: ARRAYED_LIST [INTEGER]
    add_all (other: SACK) do across other.items as n loop items.extend (n) end end --: finding warning aliasing-hazard
    add_counted (other: SACK) do
        items.grow (items.count + other.items.count); across other.items as n loop items.extend (n) end
    end
end
