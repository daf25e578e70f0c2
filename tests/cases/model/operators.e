--: case a free operator calls the feature that has it as its alias
class METER feature
    a, b, c, d, e: INTEGER
    with_dollar alias "&$" (n: INTEGER): METER do a := n end
    with_bars alias "|Up|" (n: INTEGER): METER do b := n end
    with_word alias "#by" (n: INTEGER): METER do c := n end
    doubled alias "++" (n: INTEGER): METER do d := n end
    unlike alias "≠" (other: METER): BOOLEAN do e := 1; Result := a > other.a end
end
class T feature
    f (m: METER; n: INTEGER) local x: METER do
        x := m &$ n
        x := m |uP| n
        x := m #by (n)
        x := m++n
        --: changes m.a, m.b, m.c, m.d
    end
    g (m, other: METER) do
        if m ≠ other then
            --: may m, other [any]
        end
        --: changes m.e
    end
end

--: case `≠` is no built-in
class T feature
    f (a, b: T): BOOLEAN do
        Result := a ≠ b
        --: unresolved ≠
    end
end

--: case with no such alias, `+-` is a sum and a sign
class METER feature
    sums, signs: INTEGER
    plus alias "+" (other: METER): METER do sums := 1 end
    opposite alias "-": METER do signs := 1 end
end
class T feature
    f (a, b: METER; n: INTEGER) local x: METER do
        if n<-1 or n=-1 then x := a +- b end
        --: changes a.sums, b.signs
    end
end

--: case with the aliases, `+-`, `<-` and `=-` are operators of their own
class METER feature
    sums, spreads, feeds, tests: INTEGER
    plus alias "+" (n: INTEGER): METER do sums := 1 end
    spread alias "+-" (n: INTEGER): METER do spreads := 1 end
    fed alias "<-" (n: INTEGER): METER do feeds := 1 end
    is_near alias "=-" (n: INTEGER): BOOLEAN do tests := 1; Result := n > sums end
end
class T feature
    f (a: METER) local x: METER do
        if a=-1 then x := a+-1 else x := a<-1 end
        --: changes a.feeds, a.spreads, a.tests
    end
end

--: case keywords as names
class T feature
    across: INTEGER
    assign (n: INTEGER) do across := n end
    indexing: BOOLEAN
    limit: INTEGER = 3
    f do
        assign (feature {T}.limit)
        indexing := across > 0
        --: changes across, indexing
    end
end

--: case `attached` is a feature in the obsolete syntax
--: option obsolete-syntax
class T feature
    calls: INTEGER
    attached (other: T): BOOLEAN is do calls := 1 end
    f is do
        if attached (Current) then end
        --: changes calls
    end
end
