class BOOLEAN_REF

inherit
	HASHABLE

feature

	item: BOOLEAN
		external
			"built_in"
		end

	set_item (v: BOOLEAN)
		external
			"built_in"
		end

	to_reference: BOOLEAN_REF
		do
			create Result
			Result.set_item (item)
		end

	hash_code, to_integer: INTEGER
		external
			"built_in"
		end

	negated alias "not" alias "¬": BOOLEAN
		external
			"built_in"
		end

	conjuncted alias "and" alias "∧" (other: BOOLEAN): BOOLEAN
		external
			"built_in"
		end

	conjuncted_semistrict alias "and then" (other: BOOLEAN): BOOLEAN
		external
			"built_in"
		end

	disjuncted alias "or" alias "∨" (other: BOOLEAN): BOOLEAN
		external
			"built_in"
		end

	disjuncted_semistrict alias "or else" (other: BOOLEAN): BOOLEAN
		external
			"built_in"
		end

	disjuncted_exclusive alias "xor" alias "⊻" (other: BOOLEAN): BOOLEAN
		external
			"built_in"
		end

	implication alias "implies" alias "⇒" (other: BOOLEAN): BOOLEAN
		external
			"built_in"
		end

end
