note
	description: "Conversions between the encodings of Unicode. Those with `to` give a new string, and those with `into` append."

expanded class UTF_CONVERTER

feature

	string_32_to_utf_8_string_8 (s: READABLE_STRING_32): STRING_8
		do
			create Result.make (s.hash_code)
		ensure
			class
		end

	utf_32_string_to_utf_8_string_8, escaped_utf_32_string_to_utf_8_string_8,
	utf_32_string_to_utf_16le_string_8 (s: READABLE_STRING_GENERAL): STRING_8
		do
			create Result.make (s.hash_code)
		ensure
			class
		end

	utf_8_string_8_to_string_32, utf_8_string_8_to_escaped_string_32,
	utf_16le_string_8_to_string_32 (s: READABLE_STRING_8): STRING_32
		do
			create Result.make (s.hash_code)
		ensure
			class
		end

	utf_32_string_into_utf_8_string_8,
	escaped_utf_32_string_into_utf_8_string_8 (s: READABLE_STRING_GENERAL; a_result: STRING_8)
		do
			a_result.append_string_general (s)
		ensure
			class
		end

	utf_8_string_8_into_string_32, utf_8_string_8_into_escaped_string_32 (s: READABLE_STRING_8; a_result: STRING_32)
		do
			a_result.append_string_general (s)
		ensure
			class
		end

	is_valid_utf_8_string_8 (s: READABLE_STRING_8): BOOLEAN
		do
			Result := s.hash_code > 0
		ensure
			class
		end

	utf_8_0_pointer_to_escaped_string_32, utf_16_0_pointer_to_string_32 (p: MANAGED_POINTER): STRING_32
		do
			create Result.make (p.read_integer_32 (0))
		ensure
			class
		end

	utf_8_bom_to_string_8: STRING_8 = "%/239/%/187/%/191/"

end
