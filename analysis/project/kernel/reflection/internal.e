note
	description: "[
		The fields of any object, by number.
		The accesses are externals, so a read may give whatever the object reaches, and a write may change any of it.
	]"

class INTERNAL

inherit
	REFLECTOR

feature -- Types

	dynamic_type, generic_count, field_count (object: separate ANY): INTEGER
		external
			"built_in"
		ensure
			class
		end

	generic_dynamic_type (object: ANY; i: INTEGER): INTEGER
		external
			"built_in"
		ensure
			class
		end

	type_of (object: detachable ANY): TYPE [detachable ANY]
		external
			"built_in"
		ensure
			class
		end

	class_name, type_name (object: ANY): STRING
		external
			"built_in"
		ensure
			class
		end

	is_instance_of (object: ANY; type_id: INTEGER): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	is_special, is_tuple (object: ANY): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	field_name (i: INTEGER; object: ANY): STRING
		external
			"built_in"
		ensure
			class
		end

	field_type, field_offset (i: INTEGER; object: ANY): INTEGER
		external
			"built_in"
		ensure
			class
		end

	is_field_transient (i: INTEGER; object: ANY): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	physical_size, deep_physical_size (object: ANY): INTEGER
		external
			"C"
		ensure
			class
		end

	physical_size_64, deep_physical_size_64 (object: ANY): NATURAL_64
		external
			"C"
		ensure
			class
		end

feature -- Reading fields

	field, reference_field (i: INTEGER; object: ANY): detachable ANY
		external
			"C"
		ensure
			class
		end

	boolean_field (i: INTEGER; object: ANY): BOOLEAN
		external
			"C"
		ensure
			class
		end

	character_field, character_8_field (i: INTEGER; object: ANY): CHARACTER_8
		external
			"C"
		ensure
			class
		end

	character_32_field (i: INTEGER; object: ANY): CHARACTER_32
		external
			"C"
		ensure
			class
		end

	integer_8_field (i: INTEGER; object: ANY): INTEGER_8
		external
			"C"
		ensure
			class
		end

	integer_16_field (i: INTEGER; object: ANY): INTEGER_16
		external
			"C"
		ensure
			class
		end

	integer_field, integer_32_field (i: INTEGER; object: ANY): INTEGER_32
		external
			"C"
		ensure
			class
		end

	integer_64_field (i: INTEGER; object: ANY): INTEGER_64
		external
			"C"
		ensure
			class
		end

	natural_8_field (i: INTEGER; object: ANY): NATURAL_8
		external
			"C"
		ensure
			class
		end

	natural_16_field (i: INTEGER; object: ANY): NATURAL_16
		external
			"C"
		ensure
			class
		end

	natural_32_field (i: INTEGER; object: ANY): NATURAL_32
		external
			"C"
		ensure
			class
		end

	natural_64_field (i: INTEGER; object: ANY): NATURAL_64
		external
			"C"
		ensure
			class
		end

	real_field, real_32_field (i: INTEGER; object: ANY): REAL_32
		external
			"C"
		ensure
			class
		end

	double_field, real_64_field (i: INTEGER; object: ANY): REAL_64
		external
			"C"
		ensure
			class
		end

	pointer_field (i: INTEGER; object: ANY): POINTER
		external
			"C"
		ensure
			class
		end

feature -- Writing fields

	set_reference_field (i: INTEGER; object: ANY; value: detachable ANY)
		external
			"C"
		ensure
			class
		end

	set_boolean_field (i: INTEGER; object: ANY; value: BOOLEAN)
		external
			"C"
		ensure
			class
		end

	set_character_field, set_character_8_field (i: INTEGER; object: ANY; value: CHARACTER_8)
		external
			"C"
		ensure
			class
		end

	set_character_32_field (i: INTEGER; object: ANY; value: CHARACTER_32)
		external
			"C"
		ensure
			class
		end

	set_integer_8_field (i: INTEGER; object: ANY; value: INTEGER_8)
		external
			"C"
		ensure
			class
		end

	set_integer_16_field (i: INTEGER; object: ANY; value: INTEGER_16)
		external
			"C"
		ensure
			class
		end

	set_integer_field, set_integer_32_field (i: INTEGER; object: ANY; value: INTEGER_32)
		external
			"C"
		ensure
			class
		end

	set_integer_64_field (i: INTEGER; object: ANY; value: INTEGER_64)
		external
			"C"
		ensure
			class
		end

	set_natural_8_field (i: INTEGER; object: ANY; value: NATURAL_8)
		external
			"C"
		ensure
			class
		end

	set_natural_16_field (i: INTEGER; object: ANY; value: NATURAL_16)
		external
			"C"
		ensure
			class
		end

	set_natural_32_field (i: INTEGER; object: ANY; value: NATURAL_32)
		external
			"C"
		ensure
			class
		end

	set_natural_64_field (i: INTEGER; object: ANY; value: NATURAL_64)
		external
			"C"
		ensure
			class
		end

	set_real_field, set_real_32_field (i: INTEGER; object: ANY; value: REAL_32)
		external
			"C"
		ensure
			class
		end

	set_double_field, set_real_64_field (i: INTEGER; object: ANY; value: REAL_64)
		external
			"C"
		ensure
			class
		end

	set_pointer_field (i: INTEGER; object: ANY; value: POINTER)
		external
			"C"
		ensure
			class
		end

end
