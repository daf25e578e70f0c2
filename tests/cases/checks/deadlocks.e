-- Processors that may wait for each other. A case gives the workers another way to work, or the shop another layout.
--: check deadlock-risk

class TOOL create make feature id, uses: INTEGER
    make (n: INTEGER) do id := n end
    use do uses := uses + 1 end
    lend (other: separate TOOL) do other.use end
end
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do take (left) end
    take (a: separate TOOL) do a.use; take_too (right) end
    take_too (b: separate TOOL) do b.use end
end
class FITTINGS feature size: INTEGER = 5
    worker (x, y: separate TOOL): separate WORKER do create Result.make (x, y) end
    start (w: separate WORKER) do w.work end
end
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL do
        create a.make (1); create b.make (2); create c.make (3)
        start (worker (a, b)); start (worker (b, a))
    end
end

--: case opposite orders are a cycle, and each of its steps is a related location
--: WORKER.take explain deadlock-risk
--| warning at `take_too (right)`: 2 processors can wait for each other in a cycle: here WORKER 1 holds TOOL 1 while it waits for TOOL 2.
--| see `a`: WORKER 1 holds TOOL 1
--| see `b`: WORKER 1 waits for TOOL 2
--| see `a`: WORKER 2 holds TOOL 2
--| see `b`: WORKER 2 waits for TOOL 1

--: case a cycle of three
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL do
        create a.make (1); create b.make (2); create c.make (3)
        start (worker (a, b)); start (worker (b, c)); start (worker (c, a))
    end
end
--: WORKER.take finding deadlock-risk

--: case one order is no cycle
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL do
        create a.make (1); create b.make (2); create c.make (3)
        start (worker (a, b)); start (worker (b, c)); start (worker (a, c))
    end
end

--: case a worker that never starts waits for nothing
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; w: separate WORKER do
        create a.make (1); create b.make (2); create c.make (3)
        start (worker (a, b)); w := worker (b, a)
    end
end

--: case reserving at once is no cycle
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do take (left, right) end
    take (a, b: separate TOOL) do a.use; b.use end
end

--: case nested separate blocks reserve as arguments do
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do separate left as a do separate right as b do b.use end end end
end
--: WORKER.work finding deadlock-risk

--: case one block reserves at once
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do separate left as a, right as b do b.use end end
end

--: case a block releases at its end
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do separate left as a do a.use end; separate right as b do b.use end end
end

--: case one processor does not wait for itself
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do separate left as a do separate right as b do b.use end end
            separate right as b do separate left as a do a.use end end end
end
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL do
        create a.make (1); create b.make (2); create c.make (3)
        start (worker (a, b))
    end
end

--: case two that take both orders wait for each other
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do separate left as a do separate right as b do b.use end end
            separate right as b do separate left as a do a.use end end end
end
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL do
        create a.make (1); create b.make (2); create c.make (3)
        start (worker (a, b)); start (worker (a, b))
    end
end
--: WORKER.work finding deadlock-risk

--: case what is held is not asked for again, and locks are passed
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    work do take (left, right) end
    take (a, b: separate TOOL) do again (b); again (a); a.lend (b) end
    again (t: separate TOOL) do t.use end
end

--: case an outer reservation that all share serialises them
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    gate: separate TOOL once ("PROCESS") create Result.make (0) end
    work do separate gate as g do separate left as a do separate right as b do b.use end end end end
end

--: case an order by number is followed
class WORKER create make feature left, right: separate TOOL
    make (a, b: separate TOOL) do left := a; right := b end
    id_of (t: separate TOOL): INTEGER do Result := t.id end
    work do if id_of (left) < id_of (right) then take (left) else take (right) end end
    take (t: separate TOOL) do if t = left then take_too (right) else take_too (left) end end
    take_too (t: separate TOOL) do t.use end
end

--: case a ring of a constant size, built in a loop
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER do
        create a.make (1); create b.make (2); create c.make (3)
        from i := 1; b := a until i > size loop
            if i < size then create c.make (i); start (worker (b, c)) else start (worker (b, a)) end
            b := c; i := i + 1
        end
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring of an unknown size, built in a loop
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER do
        create a.make (1); create b.make (2); create c.make (3)
        from i := 1; b := a until i > n loop
            if i < n then create c.make (i); start (worker (b, c)) else start (worker (b, a)) end
            b := c; i := i + 1
        end
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring of a large size, built in a loop
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER do
        create a.make (1); create b.make (2); create c.make (3)
        from i := 1; b := a until i > 1000 loop
            if i < 1000 then create c.make (i); start (worker (b, c)) else start (worker (b, a)) end
            b := c; i := i + 1
        end
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring whose last worker takes the other order
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER do
        create a.make (1); create b.make (2); create c.make (3)
        from i := 1; b := a until i > size loop
            if i < size then create c.make (i); start (worker (b, c)) else start (worker (a, b)) end
            b := c; i := i + 1
        end
    end
end

--: case a chain that is not closed
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER do
        create a.make (1); create b.make (2); create c.make (3)
        from i := 1; b := a until i > n loop
            if i < n then create c.make (i); start (worker (b, c)) else end
            b := c; i := i + 1
        end
    end
end

--: case a ring in an array, started by an agent
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER; tools: ARRAY [separate TOOL]; all_workers: ARRAYED_LIST [separate WORKER] do
        create a.make (1); create b.make (2); create c.make (3)
        create tools.make_filled (a, 1, size); create all_workers.make (0)
        across 1 |..| size as k loop create b.make (k.item); tools [k.item] := b end
        from i := 1 until i > size loop all_workers.extend (worker (tools [i], tools [i \\ size + 1])); i := i + 1 end
        all_workers.do_all (agent start)
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring in an array of an unknown size
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER; tools: ARRAY [separate TOOL]; all_workers: ARRAYED_LIST [separate WORKER] do
        create a.make (1); create b.make (2); create c.make (3)
        create tools.make_filled (a, 1, n); create all_workers.make (0)
        across 1 |..| n as k loop create b.make (k.item); tools [k.item] := b end
        from i := 1 until i > n loop all_workers.extend (worker (tools [i], tools [i \\ size + 1])); i := i + 1 end
        all_workers.do_all (agent start)
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring in an array, started by a loop
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER; tools: ARRAY [separate TOOL]; all_workers: ARRAYED_LIST [separate WORKER] do
        create a.make (1); create b.make (2); create c.make (3)
        create tools.make_filled (a, 1, size); create all_workers.make (0)
        across 1 |..| size as k loop create b.make (k.item); tools [k.item] := b end
        from i := 1 until i > size loop all_workers.extend (worker (tools [i], tools [i \\ size + 1])); i := i + 1 end
        across all_workers as each loop start (each.item) end
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring in an array, started by an inline agent
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER; tools: ARRAY [separate TOOL]; all_workers: ARRAYED_LIST [separate WORKER] do
        create a.make (1); create b.make (2); create c.make (3)
        create tools.make_filled (a, 1, size); create all_workers.make (0)
        across 1 |..| size as k loop create b.make (k.item); tools [k.item] := b end
        from i := 1 until i > size loop all_workers.extend (worker (tools [i], tools [i \\ size + 1])); i := i + 1 end
        all_workers.do_all (agent (one: separate WORKER) do one.work end)
    end
end
--: WORKER.take finding deadlock-risk

--: case a ring in an array that is never started
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER; tools: ARRAY [separate TOOL]; all_workers: ARRAYED_LIST [separate WORKER] do
        create a.make (1); create b.make (2); create c.make (3)
        create tools.make_filled (a, 1, size); create all_workers.make (0)
        across 1 |..| size as k loop create b.make (k.item); tools [k.item] := b end
        from i := 1 until i > size loop all_workers.extend (worker (tools [i], tools [i \\ size + 1])); i := i + 1 end
    end
end

--: case a ring in an array, taken from the lower index
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL; i: INTEGER; tools: ARRAY [separate TOOL]; all_workers: ARRAYED_LIST [separate WORKER] do
        create a.make (1); create b.make (2); create c.make (3)
        create tools.make_filled (a, 1, size); create all_workers.make (0)
        across 1 |..| size as k loop create b.make (k.item); tools [k.item] := b end
        from i := 1 until i > size loop all_workers.extend (worker (tools [i.min (i \\ size + 1)], tools [i.max (i \\ size + 1)])); i := i + 1 end
        all_workers.do_all (agent start)
    end
end

--: case endless loops and recursion come to an end
class SHOP inherit FITTINGS create make feature
    make (n: INTEGER) local a, b, c: separate TOOL do
        create a.make (1); create b.make (2); create c.make (3)
        from until False loop create a.make (1); make (n) end; make (n)
    end
end
