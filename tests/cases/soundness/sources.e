--: use counter
deferred class PET feature greet (c: COUNTER) deferred end end
class QUIET inherit PET feature greet (c: COUNTER) do end end
class LOUD inherit PET feature greet (c: COUNTER) do c.bump end end

--: case a field holds only what the code puts there, and the answer says so
class T create make feature
    pet: PET
    make do create {QUIET} pet end
    f (c: COUNTER) do pet.greet (c) end
    --: changes nothing
    --: assumes the code of the system can put there
end

--: case objects from a formal generic, a client, an external and a tuple
class MAKER [G -> PET create default_create end] feature
    made: G do create Result end
end
class T create make feature
    generic, given, retrieved, unpacked: PET
    make do create {QUIET} generic; create {QUIET} given; create {QUIET} retrieved; create {QUIET} unpacked end
    make_one do generic := (create {MAKER [LOUD]}).made end
    take (p: PET) do given := p end
    retrieve do if attached {PET} stored as p then retrieved := p end end
    stored: ANY external "C" end
    unpack local t: TUPLE [pet: PET] do t := [generic]; t.put (create {LOUD}, 1); unpacked := t.pet end
    f (a, b, c, d: COUNTER) do generic.greet (a); given.greet (b); retrieved.greet (c); unpacked.greet (d) end
    --: changes a.value, b.value, c.value, d.value
end
