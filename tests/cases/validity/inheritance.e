--: check type-error, invalid-code

deferred class SHAPE feature
    area: INTEGER deferred end
    grow (by: INTEGER) require by > 0 do end
    name: SHAPE
    frozen stamp do end
end

--: case a valid heir
class SQUARE inherit SHAPE redefine grow, name, out end feature
    area: INTEGER
    name: SQUARE
    grow (by: INTEGER) require else True do Precursor (by) end
    out: STRING do Result := Precursor end
end

--: case a missing redefine is the only error
class SQUARE inherit SHAPE feature
    grow (by: INTEGER) do
        --: finding invalid-code List it under `redefine` for SHAPE
        end
end

--: case deferred features in an effective class
class SQUARE inherit SHAPE
    --: finding invalid-code does not implement `area`
end
class CIRCLE feature
    radius: INTEGER deferred
        --: finding invalid-code must be a `deferred class`
        end
end

--: case the clauses of a parent
deferred class A inherit SHAPE rename gro as swell end
    --: finding invalid-code gives the class no feature `gro`
end
deferred class B inherit SHAPE redefine grow end
    --: finding invalid-code does not declare it
end
deferred class C inherit SHAPE undefine stamp end
    --: finding invalid-code is frozen
end
class D create mak
    --: finding invalid-code no procedure `mak`
end

--: case clashes
class LEFT feature f do end g do end end
class RIGHT feature f do end g do end end
class BOTH inherit LEFT RIGHT
    --: finding invalid-code each give the class their own `f` and `g`
end
class JOINED inherit LEFT undefine f end RIGHT rename g as h end end
class TWICE inherit LEFT rename f as one end LEFT rename f as two end
    --: finding invalid-code List one of them under `select`
end
class CHOSEN inherit LEFT rename f as one select one end LEFT rename f as two end end
class DOUBLE_F feature
    f do end
    f (n: INTEGER) do
        --: finding invalid-code declares `f` twice
        end
end

--: case signatures
deferred class A inherit SHAPE redefine grow end feature
    grow do
        --: finding invalid-code must take as many here
        end
    area: STRING
        --: finding type-error STRING_8 does not conform to INTEGER_32
end
deferred class B inherit SHAPE redefine grow, name end feature
    grow (by: INTEGER) require by > 1 do
        --: finding invalid-code must be `require else`
        end
    name: SHAPE do Result := Current
        --: finding invalid-code is an attribute in SHAPE
        end
end

--: case a feature of AutoProof's ANY may be adapted
deferred class KEY inherit ANY undefine is_model_equal end end
class TYPO inherit ANY redefine is_modest_equal end
    --: finding invalid-code gives the class no feature `is_modest_equal`
end
