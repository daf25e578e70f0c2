-- What each name and operator means, and the types of expressions.

class NODE create default_create, make feature
    make (n: NODE) do end
    right: NODE assign set_right
    set_right (n: NODE) do end
    at alias "[]" (i: INTEGER): NODE assign put do end
    put (n: NODE; i: INTEGER) do end
    joined alias "+" (n: NODE): NODE do end
    flipped alias "-": NODE do end
    item: NODE
    same (x: ANY): like x do end
end
class LABEL create from_node convert from_node ({NODE}), size: {INTEGER} feature
    from_node (n: NODE) do end
    size: INTEGER
    glued alias "*" convert (other: LABEL): LABEL do end
end
class NODES inherit ITERABLE [NODE] rename new_cursor as walk end feature
    walk: ITERATION_CURSOR [NODE] do end
end

--: case variables, attributes and calls
class T feature
    first: NODE f (a: NODE): NODE local l: like a do l := a.right; first := l; Result := first end
    --: resolution
    --| local l: NODE
    --| argument a: NODE
    --| qualified NODE.right: NODE
    --| unqualified T.first: NODE
    --| local l: NODE
    --| result: NODE
    --| unqualified T.first: NODE
end

--: case operators, brackets and assigners
class T feature
    f (a: NODE) do a [1] := - a + a; a.right := Void end
    --: resolution
    --| argument a: NODE
    --| qualified NODE.at: NODE
    --| argument a: NODE
    --| qualified NODE.flipped: NODE
    --| argument a: NODE
    --| qualified NODE.joined: NODE
    --| qualified NODE.put
    --| argument a: NODE
    --| qualified NODE.right: NODE
    --| qualified NODE.set_right
end

--: case sources, arguments and operands convert
class T feature
    f (n: NODE) local l: LABEL; i: INTEGER do l := n; n.put (n, l); l := n * l end
    --: resolution
    --| local l: LABEL
    --| argument n, converted by creation LABEL.from_node: NODE
    --| argument n: NODE
    --| argument n: NODE
    --| local l, converted by qualified LABEL.size: LABEL
    --| qualified NODE.put
    --| local l: LABEL
    --| argument n, converted by creation LABEL.from_node: NODE
    --| local l: LABEL
    --| qualified LABEL.glued: LABEL
end

--: case an object-test local is that of the test which holds there
class T feature
    f (a: ANY) do
        if not attached {NODE} a as x then
            if attached {LABEL} a as x and then x = Void then end
        else
            x.do_nothing
        end
    end
    --: resolution
    --| argument a: ANY
    --| qualified BOOLEAN.negated: BOOLEAN
    --| argument a: ANY
    --| object test x: LABEL
    --| qualified BOOLEAN.conjuncted_semistrict: BOOLEAN
    --| object test x: NODE
    --| qualified NODE.do_nothing
end

--: case tuple labels
class T feature
    f (t: TUPLE [size: INTEGER; node: NODE]) do t.node := t.node.right end
    --: resolution
    --| argument t: TUPLE [size: INTEGER_32; node: NODE]
    --| label 1: NODE
    --| argument t: TUPLE [size: INTEGER_32; node: NODE]
    --| label 1: NODE
    --| qualified NODE.right: NODE
end

--: case an inline agent has its own variables and does not see the routine's
class T feature
    f (n: NODE): ANY do Result := agent (a, b: NODE): NODE do Result := n end (n, ?) end
    --: unresolved n
    --: resolution
    --| result: ANY
    --| result: NODE
    --| unresolved n (unknown name)
    --| argument n: NODE
    --| agent open [2]: FUNCTION [TUPLE [NODE], NODE]
end

--: case ghost features stand in only for names that mean nothing else
class T feature
    owner: NODE f do wrap; owner.unwrap end
    --: resolution
    --| ghost AUTOPROOF_GHOST.wrap
    --| unqualified T.owner: NODE
    --| ghost AUTOPROOF_GHOST.unwrap
end

--: case the types of constants and other manifest forms
class T feature
    f (n: NODE; i: INTEGER; big: INTEGER_64): ANY do
        Result := 1 --: type INTEGER_32
        Result := 0x1_0000_0000 --: type INTEGER_64
        Result := {NATURAL_8} 1 --: type NATURAL_8
        Result := 1 + big --: type INTEGER_64
        Result := i * 0.5 --: type REAL_64
        Result := 'a' --: type CHARACTER_8
        Result := "a" --: type STRING_8
        Result := "∀" --: type STRING_32
        Result := {NODE} --: type TYPE [NODE]
        Result := <<n, Void>> --: type ARRAY [NODE]
        Result := <<n, 1>> --: type ARRAY [ANY]
        Result := [n, i] --: type TUPLE [NODE, INTEGER_32]
        Result := if i > 0 then Void else n end --: type NODE
        Result := inspect i when 1 .. 2 then n else n.right end --: type NODE
        Result := n.same ("a") --: type STRING_8
        Result := n.twin.old_ --: type NODE
        Result := create {NODE}.make (n) --: type NODE
    end
end

--: case agents and their open operands
class T feature
    f (n: NODE; i: INTEGER; big: INTEGER_64): ANY do
        Result := agent n.put --: type PROCEDURE [TUPLE [NODE, INTEGER_32]]
        Result := agent n.put (?, 1) --: type PROCEDURE [TUPLE [NODE]]
        Result := agent {NODE}.at (1) --: type FUNCTION [TUPLE [NODE], NODE]
        Result := agent n.is_equal --: type PREDICATE [TUPLE [NODE]]
    end
    g (n: NODE): ANY do Result := agent {NODE}.put (n, ?) end
    --: resolution
    --| result: ANY
    --| argument n: NODE
    --| qualified NODE.put, agent open [0, 2]: PROCEDURE [TUPLE [NODE, INTEGER_32]]
end

--: case Precursor is the effective version, or that of the parent named
class A feature f do end end
class B feature g do end end
class C inherit A undefine f end B rename g as f redefine f end feature f do Precursor end end
class D inherit A redefine f end B rename g as f redefine f end feature
    f do Precursor {B}; Precursor {A}; {B}.g end
end
--: C.f resolution
--| precursor B.g
--: D.f resolution
--| precursor B.g
--| precursor A.f
--| static B.g

--: case multiple constraints with renaming
class A feature size: INTEGER end
class B feature size: STRING end
class T [G -> {A rename size as count alias "#" end, B}] feature
    f (x: G) local y: ANY do y := [x.count, x.size, # x, x.twin] end
end
--: resolution
--| local y: ANY
--| argument x: G
--| qualified A.size: INTEGER_32
--| argument x: G
--| qualified B.size: STRING_8
--| argument x: G
--| qualified A.size: INTEGER_32
--| argument x: G
--| qualified A.twin: G

--: case agent calls wrap their arguments in a tuple where the text does not
class T feature
    p: PROCEDURE [NODE]; q: PROCEDURE [NODE, NODE]; r: PROCEDURE
    f (n: NODE) do p (n); p.call (n); q (n, n); r.call; p.call ([n]); r.call (Void) end
    --: resolution
    --| argument n: NODE
    --| unqualified T.p, then qualified PROCEDURE.call with a tuple from 0
    --| unqualified T.p: PROCEDURE [TUPLE [NODE]]
    --| argument n: NODE
    --| qualified PROCEDURE.call with a tuple from 0
    --| argument n: NODE
    --| argument n: NODE
    --| unqualified T.q, then qualified PROCEDURE.call with a tuple from 0
    --| unqualified T.r: PROCEDURE [TUPLE]
    --| qualified PROCEDURE.call with a tuple from 0
    --| unqualified T.p: PROCEDURE [TUPLE [NODE]]
    --| argument n: NODE
    --| qualified PROCEDURE.call
    --| unqualified T.r: PROCEDURE [TUPLE]
    --| qualified PROCEDURE.call
    h (g: FUNCTION [NODE, LABEL]): LABEL do Result := g (Void) end
    --: resolution
    --| result: LABEL
    --| argument g, then qualified FUNCTION.item: LABEL
end

--: case a quantifier is a boolean
class T feature
    f (n: NODE): ANY do
        Result := across <<n>> is x all x.right = n end --: type BOOLEAN
    end
end
