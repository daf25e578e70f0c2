-- What `check --fix` writes into frame clauses.
--: check missing-modifies, unneeded-modifies, unknown-modifies, impure-query

--: case a missing entry joins the clause, in its dialect (1)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f (x: C) note modify: a do a := 1; b := 1; x.bump end
    --: finding missing-modifies `b`
    --: finding missing-modifies `x.a`
    --: fixed
    --| in C:
    --|     f (x: C) note modify: a, b, x__a do a := 1; b := 1; x.bump end
end

--: case a missing entry joins the clause, in its dialect (2)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f note modify: nothing__ do a := 1 end
    --: finding missing-modifies `a`
    --: fixed
    --| in C:
    --|     f note modify: a do a := 1 end
end

--: case a missing entry joins the clause, in its dialect (3)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f do a := 1; b := 1 ensure only a end
    --: finding missing-modifies `b`
    --: fixed
    --| in C:
    --|     f do a := 1; b := 1 ensure only a, b end
end

--: case a missing entry joins the clause, in its dialect (4)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f require modify_field ("a", Current) do a := 1; b := 1 end
    --: finding missing-modifies `b`
    --: fixed
    --| in C:
    --|     f require modify_field (["a", "b"], Current) do a := 1; b := 1 end
end

--: case what `only` cannot say goes in a note
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f (x: C) do b := 1; x.bump ensure only b end
    --: finding missing-modifies `x.a`
    --: fixed
    --| in C:
    --|     f (x: C) note modify: x__a do b := 1; x.bump ensure only b end
end

--: case a clause that ends a default takes over what the default allowed (1)
--: option dialect autoproof
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f (x: C) do b := 1; x.bump end
    --: finding missing-modifies `x.a`
    --: fixed
    --| in C:
    --|     f (x: C) require modify (Current); modify_field ("a", x) do b := 1; x.bump end
end

--: case a clause that ends a default takes over what the default allowed (2)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f do a := 1; b := 1 ensure a = 1 end
    --: finding missing-modifies `b`
    --: fixed
    --| in C:
    --|     f note modify: a, b do a := 1; b := 1 ensure a = 1 end
end

--: case `involved` is written only where it exists (1)
--: option dialect postcondition
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f do b := 1 ensure a > 0 end
    --: finding missing-modifies `b`
    --: fixed
    --| in C:
    --|     f note modify: b do b := 1 ensure a > 0 end
end

--: case `involved` is written only where it exists (2)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    involved (x: ANY): BOOLEAN do end f do b := 1 ensure a > 0 end
    --: finding missing-modifies `b`
    --: fixed
    --| in C:
    --|     involved (x: ANY): BOOLEAN do end f do b := 1 ensure a > 0; involved (b) end
end

--: case old syntax has `indexing`
--: option obsolete-syntax
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f: INTEGER is do bump end
    --: finding impure-query `a`
    --: fixed Declare that `f` may change `a`
    --| in C:
    --|     f: INTEGER is indexing modify: a do bump end
end

--: case an entry is respelt or removed, and the last one leaves an empty clause (1)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f note modify: totla do total := 1 end
    --: finding unknown-modifies `totla`
    --: finding missing-modifies `total`
    --: fixed
    --| in C:
    --|     f note modify: total do total := 1 end
end

--: case an entry is respelt or removed, and the last one leaves an empty clause (2)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f note modify: zebra, a, b do a := 1 end
    --: finding unknown-modifies `zebra`
    --: finding unneeded-modifies `b`
    --: fixed
    --| in C:
    --|     f note modify: a do a := 1 end
end

--: case an entry is respelt or removed, and the last one leaves an empty clause (3)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f note modify: b do end
    --: finding unneeded-modifies `b`
    --: fixed
    --| in C:
    --|     f note modify: nothing__ do end
end

--: case an entry is respelt or removed, and the last one leaves an empty clause (4)
class C feature a, b, total: INTEGER; bump do a := a + 1 end
    f require modify_field (["a", "b"], Current) do a := 1 end
    --: finding unneeded-modifies `b`
    --: fixed
    --| in C:
    --|     f require modify_field (["a"], Current) do a := 1 end
end

--: case an inherited clause can be widened in the heir or in the ancestor
deferred class BASE feature
    a, b: INTEGER
    f (x: BASE) note modify: a deferred end
    g note modify: a deferred end
    clear do b := 0 end
end
class HEIR inherit BASE rename b as c end feature
    own: INTEGER
    f (y: HEIR) do a := 1; y.clear end
        --: explain missing-modifies
        --| warning at `y.clear`: `f` may change `y.c`, which the frame that it inherits from BASE does not list.
        --| see `y.clear`: HEIR.f calls BASE.clear
        --| see `b := 0`: BASE.clear writes `b`
        --| preferred fix: Add `y.c` to the frame of `f`
        --| fix: Add `x.b` to the frame of BASE.f
        --: fixed Add `x.b` to the frame of BASE.f
        --| in BASE:
        --|     f (x: BASE) note modify: a, x__b deferred end
        --| left:
        --| HEIR.g: missing-modifies `g` may change `own`, which the frame that it inherits from BASE does not list.
    g do a := 1; own := 1 end
        --: explain missing-modifies
        --| warning at `own := 1`: `g` may change `own`, which the frame that it inherits from BASE does not list.
        --| see `own := 1`: HEIR.g writes `own`
        --| preferred fix: Add `own` to the frame of `g`
end

--: case an entry stays while one synonym needs it
deferred class BASE feature
    a, b, idle: INTEGER
    f, g note modify: a, b, idle deferred end
    --: finding unneeded-modifies `f` lists `idle`
    --: finding unneeded-modifies `g` lists `idle`
    --: fixed
    --| in BASE:
    --|     f, g note modify: a, b deferred end
end
class HEIR inherit BASE feature
    f do a := 1 end
    g do b := 1 end
end
