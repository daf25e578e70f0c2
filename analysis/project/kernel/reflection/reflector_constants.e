note
	description: "The codes for the kinds of field."

class REFLECTOR_CONSTANTS

feature

	none_type, reference_type, expanded_type, pointer_type, boolean_type, character_type, character_8_type,
	character_32_type, wide_character_type, integer_type, integer_8_type, integer_16_type, integer_32_type,
	integer_64_type, natural_8_type, natural_16_type, natural_32_type, natural_64_type, real_type, real_32_type,
	real_64_type, double_type, max_predefined_type: INTEGER
		external
			"built_in"
		ensure
			class
		end

end
