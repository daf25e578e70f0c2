note
	description: "What the characters of both sizes have in common."

deferred class BASIC_CHARACTER

inherit
	COMPARABLE
	HASHABLE
		undefine
			is_equal
		end

feature

	code, hash_code, min_value, max_value, max_ascii_value: INTEGER
		external
			"built_in"
		end

	natural_32_code: NATURAL_32
		external
			"built_in"
		end

	is_less alias "<" (other: like Current): BOOLEAN
		external
			"built_in"
		end

	is_alpha, is_digit, is_alpha_numeric, is_hexa_digit, is_lower, is_upper: BOOLEAN
		external
			"built_in"
		end

	is_space, is_punctuation, is_control, is_printable, is_character_8: BOOLEAN
		external
			"built_in"
		end

	next, previous, lower, upper, as_lower, as_upper: like Current
		external
			"built_in"
		end

	plus alias "+" (n: INTEGER): like Current
		external
			"built_in"
		end

	minus alias "-" alias "−" (n: INTEGER): like Current
		external
			"built_in"
		end

	difference alias "|-|" (other: like Current): INTEGER
		external
			"built_in"
		end

	to_character_8: CHARACTER_8
		external
			"built_in"
		end

	to_character_32: CHARACTER_32
		external
			"built_in"
		end

end
