class IMMUTABLE_STRING_8

inherit
	READABLE_STRING_8
		undefine
			head,
			tail
		end

	BASIC_IMMUTABLE_STRING [CHARACTER_8, READABLE_STRING_8]

create
	make, make_empty, make_filled, make_from_string, make_from_separate, make_from_c, make_from_c_byte_array,
	make_from_c_substring

convert
	make_from_string ({READABLE_STRING_8, STRING_8}),
	as_string_8: {STRING_8},
	as_readable_string_32: {READABLE_STRING_32},
	as_string_32: {STRING_32}

end
