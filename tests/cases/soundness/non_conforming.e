--: use counter
class BASE feature
    n: INTEGER
    next: detachable like Current
    later: detachable PROCEDURE [COUNTER]
    step (c: COUNTER) do end
    on_peer (peer: like Current; c: COUNTER) do peer.step (c) end
    on_next (c: COUNTER) do if attached next as x then x.step (c) end end
    on_twin (c: COUNTER) do twin.step (c) end
    on_itself (c: COUNTER) do Current.step (c) end
    on_item (all_peers: CELL [like Current]; c: COUNTER) do all_peers.item.step (c) end
    on_tested (x: ANY; c: COUNTER) do if attached {like Current} x as peer then peer.step (c) end end
    plan do later := agent step end
    on_plan (c: COUNTER) do if attached later as p then p.call ([c]) end end
end
class HEIR inherit {NONE} BASE redefine step end feature
    step (c: COUNTER) do c.bump; last := c end
    last: detachable COUNTER
end

--: case `like Current` is the heir
class T feature
    peer (h, other: HEIR; c: COUNTER) do h.on_peer (other, c) end
    --: changes c.value, other.last
    field (h: HEIR; c: COUNTER) do h.on_next (c) end
    --: changes c.value, h.next.last
    copied (h: HEIR; c: COUNTER) do h.on_twin (c) end
    --: changes c.value
    itself (h: HEIR; c: COUNTER) do h.on_itself (c) end
    --: changes c.value, h.last
    item (h: HEIR; cell: CELL [HEIR]; c: COUNTER) do h.on_item (cell, c) end
    --: changes c.value, cell.item.last
    tested (h, other: HEIR; c: COUNTER) do h.on_tested (other, c) end
    --: changes c.value, other.last
    stored (h: HEIR; c: COUNTER) do h.on_plan (c) end
    --: changes c.value, h.last, h.later.target.last
end

--: case an attribute of that type may hold the heir
class T feature
    f (h: HEIR; c: COUNTER) do
        --: may h.next, h [any]
        if attached {HEIR} h.next then c.bump end
    end
    --: changes c.value
end

--: case the parent's own objects never run the heir's version
class T feature
    f (a, b: BASE; c: COUNTER) do a.step (c); a.on_peer (b, c) end
    --: changes nothing
end
