note
	description: "Questions about types, each known by a number."

class REFLECTOR

inherit
	REFLECTOR_CONSTANTS

feature

	dynamic_type_from_string (name: READABLE_STRING_GENERAL): INTEGER
		do
			Result := name.hash_code
		ensure
			class
		end

	type_conforms_to, field_conforms_to, is_field_transient_of_type, is_field_expanded_of_type (a, b: INTEGER): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	is_special_type, is_special_any_type, is_tuple_type, is_attached_type (type_id: INTEGER): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	attached_type, detachable_type, generic_count_of_type, field_count_of_type,
	persistent_field_count_of_type (type_id: INTEGER): INTEGER
		external
			"built_in"
		ensure
			class
		end

	generic_dynamic_type_of_type, field_type_of_type, field_static_type_of_type (a, b: INTEGER): INTEGER
		external
			"built_in"
		ensure
			class
		end

	class_name_of_type, class_name_8_of_type, type_name_of_type (type_id: INTEGER): STRING
		external
			"built_in"
		ensure
			class
		end

	field_name_of_type (i, type_id: INTEGER): STRING
		external
			"built_in"
		ensure
			class
		end

	type_of_type (type_id: INTEGER): TYPE [detachable ANY]
		external
			"built_in"
		ensure
			class
		end

	new_instance_of (type_id: INTEGER): ANY
		external
			"C"
		ensure
			class
		end

	new_special_any_instance (type_id, count: INTEGER): SPECIAL [detachable ANY]
		do
			create Result.make_empty (count)
		ensure
			class
		end

	new_tuple_from_special (type_id: INTEGER; values: SPECIAL [detachable separate ANY]): detachable TUPLE
		do
			create Result
			Result.put (values [0], values.count)
		ensure
			class
		end

end
