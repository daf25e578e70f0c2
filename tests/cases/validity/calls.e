--: check type-error, invalid-code, unused-local, obsolete-call

class LAMP create make, make_dim feature
    make do end
    make_dim (n: INTEGER) do watts := n end
    watts: INTEGER
    colour: INTEGER assign set_colour
    set_colour (n: INTEGER) do colour := n end
    dim (percent: INTEGER) do watts := percent end
    flicker obsolete "Use `dim`." do end
    limit: INTEGER = 9
feature {NONE}
    wiring: INTEGER
end

--: case arguments
class ROOM feature
    lamp: LAMP
    words: ARRAYED_LIST [STRING]
    fine (n: INTEGER_8; p: PROCEDURE [INTEGER, STRING]) local r: REAL_64 do
        lamp.dim (n); r := n; r := 1 + r; p (1, "a"); p.call ([1, "a"]); words.extend ("a"); lamp.colour := 1 end
    too_many do lamp.dim (1, "a")
        --: finding type-error `dim` takes 1 argument (percent: INTEGER_32), but is given 2
        end
    none do lamp.dim
        --: finding type-error but is given none
        end
    wrong do lamp.dim ("half")
        --: finding type-error `"half"` is of type STRING_8, but `dim` takes INTEGER_32 here
        end
    wrong_item do words.extend (1)
        --: finding type-error `extend` takes STRING_8 here
        end
    wrong_operand do print (lamp.watts + lamp)
        --: finding type-error `+` takes INTEGER_32 here
        end
    wrong_generic (lamps: ARRAYED_LIST [LAMP]) do words := lamps
        --: finding type-error but `words` is of type ARRAYED_LIST [STRING_8]
        end
    one_error do words := <<lamp.dim (1)>>
        --: finding type-error `dim` is a command
        end
    address do print ($too_many) end
end

--: case values and commands
class ROOM feature
    lamp: LAMP
    unused do lamp.watts
        --: finding type-error gives a value
        end
    condition do if lamp.watts then end
        --: finding type-error must be a BOOLEAN
        end
    clause require lamp do
        --: finding type-error must be a BOOLEAN
        end
    choice (n: INTEGER) do inspect n when 1 then when n then end
        --: finding invalid-code must be a constant
        end
    twice (n: INTEGER) do inspect n when 9 then when {LAMP}.limit then end
        --: finding invalid-code among the choices already
        end
    inspected do inspect lamp else end
        --: finding type-error Only integers and characters
        end
    variant_of_loop do from until True loop variant lamp end
        --: finding type-error must be an integer
        end
end

--: case what may be called, created and assigned
deferred class SHAPE end
class ROOM feature
    lamp: LAMP
    secret do print (lamp.wiring)
        --: finding invalid-code `wiring` of LAMP is secret
        end
    bare do create lamp
        --: finding invalid-code needs a creation procedure. It has `make`, `make_dim`
        end
    not_a_creator do create lamp.dim (1)
        --: finding invalid-code `dim` is no creation procedure
        end
    abstract local s: SHAPE do create s
        --: finding invalid-code SHAPE is deferred
        end
    other_type do create {ROOM} lamp
        --: finding type-error ROOM does not conform to LAMP
        end
    remote do lamp.watts := 1
        --: unresolved watts
        --: finding invalid-code has no assigner
        end
    to_argument (n: INTEGER) do n := 1
        --: finding invalid-code is an argument
        end
    without_object do print ({LAMP}.watts)
        --: finding invalid-code needs an object
        end
    hidden require is_ready do
        --: finding invalid-code could not test this precondition
        end
feature {NONE}
    is_ready: BOOLEAN
end

--: case words out of their place
class ROOM feature
    n: INTEGER
    procedure do Result := 1
        --: finding invalid-code has no `Result`
        end
    early: INTEGER require Result > 0 do
        --: finding invalid-code no value yet
        end
    past do n := old n
        --: finding invalid-code belongs in a postcondition
        end
    again do retry
        --: finding invalid-code belongs in a rescue clause
        end
    fresh do Precursor
        --: unresolved precursor
        --: finding invalid-code redefines nothing
        end
    fine: INTEGER do Result := n ensure Result = old n rescue retry end
end

--: case names and types
class TABLE_OF [K -> LAMP] end
class ROOM feature
    n: INTEGER
    hides local n: STRING do n := "a"
        --: finding invalid-code the name of a feature
        end
    doubles (a: INTEGER) local a: INTEGER do
        --: finding invalid-code has an argument `a` already
        end
    bare: TABLE_OF
        --: finding invalid-code takes 1 generic parameter
    unfit: TABLE_OF [ROOM]
        --: finding type-error ROOM does not conform to LAMP
    adrift: like nothing_here
        --: finding invalid-code no type to be like
    word: INTEGER = "a"
        --: finding type-error This constant is of type STRING_8
end

--: case remarks
class ROOM feature
    lamp: LAMP
    idle local a, b: INTEGER; anchor: LAMP; other: like anchor do a := 1; other := lamp
        --: finding unused-local `b`
        --: fixed
        --| in ROOM:
        --|     idle local a: INTEGER; anchor: LAMP; other: like anchor do a := 1; other := lamp
        --| left:
        --| ROOM.old_way: obsolete-call `flicker` is obsolete: Use `dim`.
        end
    old_way do lamp.flicker
        --: finding obsolete-call `flicker` is obsolete: Use `dim`.
        end
    older obsolete "Gone." do lamp.flicker end
end

--: case nothing is said where the kernel is partial or a class is missing
class HEIR inherit ELSEWHERE feature
    --: missing ELSEWHERE
    out: STRING do Result := Precursor
        end
end
class ROOM feature
    f (h: HEIR; s: STRING; n: INTEGER) local l: LAMP; c: CONTAINER [CHARACTER]; x: NUMERIC do l := h; c := s; x := n end
end

--: case what an heir hides may still be called, since the compilers disagree on it
class CLOCK feature tick do end; wind do end feature {NONE} spring: INTEGER; gear: INTEGER end
class TIMER inherit CLOCK export {NONE} all {ANY} spring redefine wind end feature {NONE} wind do end end
class EGG_TIMER inherit TIMER export {NONE} spring end end
class COOK feature
    hidden (t: EGG_TIMER) do t.tick; t.wind; print (t.spring) end
    never_shown (t: EGG_TIMER) do print (t.gear) end --: finding invalid-code `gear` of EGG_TIMER is secret
end

--: case a choice between a number and a variable has the type that either compiler gives it
class DIGITS feature
    fits (digit: NATURAL_8; base: INTEGER): BOOLEAN do Result := digit < if base = 0 then 10 else base end end
    wrong (b: BOOLEAN): INTEGER do Result := if b then "a" else 2 end end --: finding type-error
end

--: case the last closed operands of an agent make a tuple
class BELL feature
    later (ring: PROCEDURE [LAMP]; lamp: LAMP): PROCEDURE do Result := agent ring.call (lamp) end
    both (ring: PROCEDURE [LAMP, LAMP]; lamp: LAMP): PROCEDURE do Result := agent ring.call (lamp, lamp) end
    wrong (ring: PROCEDURE [LAMP]): PROCEDURE do Result := agent ring.call ("lamp") end --: finding type-error
end

--: case locals that bring classes into the system stay
class INCLUDED feature
    classes local a: LAMP; b: STRING; c: ARRAY [ANY]; d: CELL [ANY]; e: PATH; f: INCLUDED do end
        --: finding hint unused-local `a`
        --: finding hint unused-local `b`
        --: finding hint unused-local `c`
        --: finding hint unused-local `d`
        --: finding hint unused-local `e`
        --: finding hint unused-local `f`
    forgotten local g: LAMP do end --: finding information unused-local
        --: fixed
        --| in INCLUDED:
        --|     forgotten do end
        --| left:
        --| INCLUDED.classes: unused-local The local `a` is never used.
        --| INCLUDED.classes: unused-local The local `b` is never used.
        --| INCLUDED.classes: unused-local The local `c` is never used.
        --| INCLUDED.classes: unused-local The local `d` is never used.
        --| INCLUDED.classes: unused-local The local `e` is never used.
        --| INCLUDED.classes: unused-local The local `f` is never used.
end
