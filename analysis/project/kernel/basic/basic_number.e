note
	description: "[
		What all numbers have in common.
		The analysis ignores their values, so one model serves every size.
	]"

deferred class BASIC_NUMBER

inherit
	COMPARABLE
	NUMERIC
		undefine
			is_equal
		end
	HASHABLE
		undefine
			is_equal
		end

feature -- Access

	one: like Current
		external
			"built_in"
		end

	zero: like Current
		external
			"built_in"
		end

	min_value: like Current
		external
			"built_in"
		end

	max_value: like Current
		external
			"built_in"
		end

	hash_code, sign: INTEGER
		external
			"built_in"
		end

	divisible (other: like Current): BOOLEAN
		external
			"built_in"
		end

	exponentiable (other: NUMERIC): BOOLEAN
		external
			"built_in"
		end

	is_less alias "<" (other: like Current): BOOLEAN
		external
			"built_in"
		end

feature -- Arithmetic

	plus alias "+" (other: like Current): like Current
		external
			"built_in"
		end

	minus alias "-" alias "−" (other: like Current): like Current
		external
			"built_in"
		end

	product alias "*" alias "×" (other: like Current): like Current
		external
			"built_in"
		end

	quotient alias "/" alias "÷" (other: like Current): REAL_64
		external
			"built_in"
		end

	power alias "^" (other: REAL_64): REAL_64
		external
			"built_in"
		end

	identity alias "+": like Current
		external
			"built_in"
		end

	opposite alias "-" alias "−": like Current
		external
			"built_in"
		end

	abs: like Current
		external
			"built_in"
		end

feature -- Conversion

	to_real, to_real_32, truncated_to_real: REAL_32
		external
			"built_in"
		end

	to_double, to_real_64: REAL_64
		external
			"built_in"
		end

end
