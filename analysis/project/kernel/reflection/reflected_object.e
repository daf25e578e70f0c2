note
	description: "The fields of one object, by number."

deferred class REFLECTED_OBJECT

inherit
	REFLECTOR_CONSTANTS

feature -- Types

	object: ANY
		deferred
		end

	dynamic_type, generic_count, field_count: INTEGER
		do
			Result := {INTERNAL}.dynamic_type (object)
		end

	class_name, type_name: STRING
		do
			Result := object.generator
		end

	is_special, is_special_of_reference, is_special_of_expanded, is_expanded, is_tuple: BOOLEAN
		do
			Result := dynamic_type > 0
		end

	is_instance_of, is_field_transient (i: INTEGER): BOOLEAN
		do
			Result := dynamic_type > i
		end

	generic_dynamic_type, field_type, field_static_type, field_offset (i: INTEGER): INTEGER
		do
			Result := dynamic_type + i
		end

	field_name (i: INTEGER): STRING
		do
			Result := class_name
		end

feature -- Reading fields

	field, reference_field (i: INTEGER): detachable ANY
		do
			Result := {INTERNAL}.field (i, object)
		end

	boolean_field (i: INTEGER): BOOLEAN
		do
			Result := {INTERNAL}.boolean_field (i, object)
		end

	character_field, character_8_field (i: INTEGER): CHARACTER_8
		do
			Result := {INTERNAL}.character_8_field (i, object)
		end

	character_32_field (i: INTEGER): CHARACTER_32
		do
			Result := {INTERNAL}.character_32_field (i, object)
		end

	integer_8_field (i: INTEGER): INTEGER_8
		do
			Result := {INTERNAL}.integer_8_field (i, object)
		end

	integer_16_field (i: INTEGER): INTEGER_16
		do
			Result := {INTERNAL}.integer_16_field (i, object)
		end

	integer_field, integer_32_field (i: INTEGER): INTEGER_32
		do
			Result := {INTERNAL}.integer_32_field (i, object)
		end

	integer_64_field (i: INTEGER): INTEGER_64
		do
			Result := {INTERNAL}.integer_64_field (i, object)
		end

	natural_8_field (i: INTEGER): NATURAL_8
		do
			Result := {INTERNAL}.natural_8_field (i, object)
		end

	natural_16_field (i: INTEGER): NATURAL_16
		do
			Result := {INTERNAL}.natural_16_field (i, object)
		end

	natural_32_field (i: INTEGER): NATURAL_32
		do
			Result := {INTERNAL}.natural_32_field (i, object)
		end

	natural_64_field (i: INTEGER): NATURAL_64
		do
			Result := {INTERNAL}.natural_64_field (i, object)
		end

	real_field, real_32_field (i: INTEGER): REAL_32
		do
			Result := {INTERNAL}.real_32_field (i, object)
		end

	double_field, real_64_field (i: INTEGER): REAL_64
		do
			Result := {INTERNAL}.real_64_field (i, object)
		end

	pointer_field (i: INTEGER): POINTER
		do
			Result := {INTERNAL}.pointer_field (i, object)
		end

feature -- Writing fields

	set_reference_field (i: INTEGER; value: detachable ANY)
		do
			{INTERNAL}.set_reference_field (i, object, value)
		end

	set_boolean_field (i: INTEGER; value: BOOLEAN)
		do
			{INTERNAL}.set_boolean_field (i, object, value)
		end

	set_character_field, set_character_8_field (i: INTEGER; value: CHARACTER_8)
		do
			{INTERNAL}.set_character_8_field (i, object, value)
		end

	set_character_32_field (i: INTEGER; value: CHARACTER_32)
		do
			{INTERNAL}.set_character_32_field (i, object, value)
		end

	set_integer_8_field (i: INTEGER; value: INTEGER_8)
		do
			{INTERNAL}.set_integer_8_field (i, object, value)
		end

	set_integer_16_field (i: INTEGER; value: INTEGER_16)
		do
			{INTERNAL}.set_integer_16_field (i, object, value)
		end

	set_integer_field, set_integer_32_field (i: INTEGER; value: INTEGER_32)
		do
			{INTERNAL}.set_integer_32_field (i, object, value)
		end

	set_integer_64_field (i: INTEGER; value: INTEGER_64)
		do
			{INTERNAL}.set_integer_64_field (i, object, value)
		end

	set_natural_8_field (i: INTEGER; value: NATURAL_8)
		do
			{INTERNAL}.set_natural_8_field (i, object, value)
		end

	set_natural_16_field (i: INTEGER; value: NATURAL_16)
		do
			{INTERNAL}.set_natural_16_field (i, object, value)
		end

	set_natural_32_field (i: INTEGER; value: NATURAL_32)
		do
			{INTERNAL}.set_natural_32_field (i, object, value)
		end

	set_natural_64_field (i: INTEGER; value: NATURAL_64)
		do
			{INTERNAL}.set_natural_64_field (i, object, value)
		end

	set_real_field, set_real_32_field (i: INTEGER; value: REAL_32)
		do
			{INTERNAL}.set_real_32_field (i, object, value)
		end

	set_double_field, set_real_64_field (i: INTEGER; value: REAL_64)
		do
			{INTERNAL}.set_real_64_field (i, object, value)
		end

	set_pointer_field (i: INTEGER; value: POINTER)
		do
			{INTERNAL}.set_pointer_field (i, object, value)
		end

end
