note
	description: "The type G as an object."

frozen class TYPE [G]

inherit
	HASHABLE
		rename
			default as any_default
		end
	PART_COMPARABLE
		rename
			default as any_default
		end

convert
	to_string_8: {STRING_8, READABLE_STRING_8},
	to_string_32: {STRING_32, READABLE_STRING_32, STRING_GENERAL, READABLE_STRING_GENERAL}

feature

	name: IMMUTABLE_STRING_8
		external
			"built_in"
		end

	name_32: IMMUTABLE_STRING_32
		external
			"built_in"
		end

	to_string_8: STRING_8
		external
			"built_in"
		end

	to_string_32: STRING_32
		external
			"built_in"
		end

	type_id: INTEGER
		external
			"built_in"
		end

	hash_code: INTEGER
		external
			"built_in"
		end

	generic_parameter_count: INTEGER
		external
			"built_in"
		end

	generic_parameter_type (i: INTEGER): TYPE [detachable ANY]
		external
			"built_in"
		end

	has_default: BOOLEAN
		external
			"built_in"
		end

	is_attached: BOOLEAN
		external
			"built_in"
		end

	is_expanded, is_deferred: BOOLEAN
		external
			"built_in"
		end

	is_less alias "<" (other: like Current): BOOLEAN
		external
			"built_in"
		end

	default: G
		external
			"built_in"
		end

	default_detachable_value: detachable G
		do
		end

	adapt alias "[]" (g: detachable G): detachable G
		do
			Result := g
		end

	attempted alias "/", attempt alias "#?" (obj: detachable separate ANY): detachable G
		do
			if attached {G} obj as g then
				Result := g
			end
		end

end
