-- Processors that call each other.
--: check deadlock-risk

class TOWN create make feature
    make local a, b: separate PEER do
        create a; create b
        separate a as p, b as q do p.meet (q); q.meet (p); p.live; q.live end end
end

--: case queries wait
class PEER feature news: INTEGER; friend: separate PEER
    meet (other: separate PEER) do friend := other end
    tell do news := news + 1 end
    live do ask (friend) end
    ask (other: separate PEER) do news := other.news end --: finding deadlock-risk
end

--: case commands do not
class PEER feature news: INTEGER; friend: separate PEER
    meet (other: separate PEER) do friend := other end
    tell do news := news + 1 end
    live do ask (friend) end
    ask (other: separate PEER) do other.tell end
end
