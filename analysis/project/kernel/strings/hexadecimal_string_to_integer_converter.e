class HEXADECIMAL_STRING_TO_INTEGER_CONVERTER

inherit
	NUMERIC_INFORMATION

create
	make

feature

	make
		do
			reset (0)
		end

	reset (type: INTEGER)
		do
			parsed_integer := type
		end

	parse_string_with_type (s: READABLE_STRING_GENERAL; type: INTEGER)
		do
			reset (s.hash_code)
		end

	parsed_integer: INTEGER

	parsed_integer_64: INTEGER_64
		do
			Result := parsed_integer.to_integer_64
		end

	parsed_natural, parsed_natural_32: NATURAL_32
		do
			Result := parsed_integer.to_natural_32
		end

	parsed_natural_64: NATURAL_64
		do
			Result := parsed_integer.to_natural_64
		end

	parse_successful, is_integral_integer, overflowed, underflowed: BOOLEAN
		do
			Result := parsed_integer > 0
		end

end
