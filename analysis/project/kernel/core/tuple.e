note
	description: "A sequence of values of several types."

class TUPLE

inherit
	HASHABLE

feature

	item alias "[]" (i: INTEGER): detachable separate ANY assign put
		external
			"built_in"
		end

	put (v: detachable separate ANY; i: INTEGER)
		external
			"built_in"
		end

	count: INTEGER
		external
			"built_in"
		end

	at alias "@", reference_item (i: INTEGER): detachable separate ANY
		do
			Result := item (i)
		end

	boolean_item (i: INTEGER): BOOLEAN
		external
			"built_in"
		end

	character_item, character_8_item (i: INTEGER): CHARACTER_8
		external
			"built_in"
		end

	character_32_item (i: INTEGER): CHARACTER_32
		external
			"built_in"
		end

	integer_8_item (i: INTEGER): INTEGER_8
		external
			"built_in"
		end

	integer_16_item (i: INTEGER): INTEGER_16
		external
			"built_in"
		end

	integer_item, integer_32_item (i: INTEGER): INTEGER_32
		external
			"built_in"
		end

	integer_64_item (i: INTEGER): INTEGER_64
		external
			"built_in"
		end

	natural_8_item (i: INTEGER): NATURAL_8
		external
			"built_in"
		end

	natural_16_item (i: INTEGER): NATURAL_16
		external
			"built_in"
		end

	natural_32_item (i: INTEGER): NATURAL_32
		external
			"built_in"
		end

	natural_64_item (i: INTEGER): NATURAL_64
		external
			"built_in"
		end

	real_item, real_32_item (i: INTEGER): REAL_32
		external
			"built_in"
		end

	double_item, real_64_item (i: INTEGER): REAL_64
		external
			"built_in"
		end

	pointer_item (i: INTEGER): POINTER
		external
			"built_in"
		end

	put_reference (v: detachable separate ANY; i: INTEGER)
		do
			put (v, i)
		end

	put_boolean (v: BOOLEAN; i: INTEGER)
		do
			put (v, i)
		end

	put_character, put_character_8 (v: CHARACTER_8; i: INTEGER)
		do
			put (v, i)
		end

	put_character_32 (v: CHARACTER_32; i: INTEGER)
		do
			put (v, i)
		end

	put_integer_8 (v: INTEGER_8; i: INTEGER)
		do
			put (v, i)
		end

	put_integer_16 (v: INTEGER_16; i: INTEGER)
		do
			put (v, i)
		end

	put_integer, put_integer_32 (v: INTEGER_32; i: INTEGER)
		do
			put (v, i)
		end

	put_integer_64 (v: INTEGER_64; i: INTEGER)
		do
			put (v, i)
		end

	put_natural_8 (v: NATURAL_8; i: INTEGER)
		do
			put (v, i)
		end

	put_natural_16 (v: NATURAL_16; i: INTEGER)
		do
			put (v, i)
		end

	put_natural_32 (v: NATURAL_32; i: INTEGER)
		do
			put (v, i)
		end

	put_natural_64 (v: NATURAL_64; i: INTEGER)
		do
			put (v, i)
		end

	put_real, put_real_32 (v: REAL_32; i: INTEGER)
		do
			put (v, i)
		end

	put_double, put_real_64 (v: REAL_64; i: INTEGER)
		do
			put (v, i)
		end

	put_pointer (v: POINTER; i: INTEGER)
		do
			put (v, i)
		end

	lower: INTEGER = 1

	upper: INTEGER
		do
			Result := count
		end

	is_empty: BOOLEAN
		do
			Result := count = 0
		end

	valid_index (i: INTEGER): BOOLEAN
		do
			Result := 1 <= i and i <= count
		end

	new_cursor: SPECIAL_ITERATION_CURSOR [detachable separate ANY]
		do
			create Result.make (create {SPECIAL [detachable separate ANY]}.make_filled (item (count), count), count)
		end

	valid_type_for_index (v: detachable separate ANY; i: INTEGER): BOOLEAN
		external
			"built_in"
		end

	is_reference_item, is_boolean_item, is_character_item, is_character_8_item, is_character_32_item,
	is_integer_8_item, is_integer_16_item, is_integer_item, is_integer_32_item, is_integer_64_item,
	is_natural_8_item, is_natural_16_item, is_natural_32_item, is_natural_64_item, is_real_item, is_real_32_item,
	is_double_item, is_real_64_item, is_pointer_item (i: INTEGER): BOOLEAN
		external
			"built_in"
		end

	item_code (i: INTEGER): NATURAL_8
		external
			"built_in"
		end

	is_uniform_reference, is_uniform_boolean, is_uniform_character_8, is_uniform_character_32, is_uniform_integer_8,
	is_uniform_integer_16, is_uniform_integer_32, is_uniform_integer_64, is_uniform_natural_8, is_uniform_natural_16,
	is_uniform_natural_32, is_uniform_natural_64, is_uniform_real, is_uniform_double, is_uniform_pointer: BOOLEAN
		external
			"built_in"
		end

	reference_code, boolean_code, character_8_code, character_32_code, integer_8_code, integer_16_code,
	integer_32_code, integer_64_code, natural_8_code, natural_16_code, natural_32_code, natural_64_code,
	real_32_code, real_64_code, pointer_code: NATURAL_8
		external
			"built_in"
		ensure
			class
		end

	hash_code: INTEGER
		do
			if item (count) /= Void then
				Result := count + 1
			end
		end

	object_comparison: BOOLEAN

	compare_objects
		do
			object_comparison := True
		end

	compare_references
		do
			object_comparison := False
		end

end
