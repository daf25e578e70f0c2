class IMMUTABLE_STRING_32

inherit
	READABLE_STRING_32
		undefine
			make_from_string_general,
			head,
			tail
		end

	BASIC_IMMUTABLE_STRING [CHARACTER_32, READABLE_STRING_32]
		redefine
			make_from_string_general
		end

create
	make, make_empty, make_filled, make_from_string, make_from_separate, make_from_c, make_from_c_byte_array,
	make_from_string_general, make_from_string_8, make_from_string_32

convert
	make_from_string_8 ({READABLE_STRING_8, IMMUTABLE_STRING_8, STRING_8}),
	make_from_string_32 ({READABLE_STRING_32, STRING_32}),
	make_from_string_general ({READABLE_STRING_GENERAL, STRING_GENERAL, IMMUTABLE_STRING_GENERAL}),
	as_string_32: {STRING_32}

feature {NONE} -- Initialization

	make_from_string_8 (s: READABLE_STRING_8)
		do
			make (s.content_digest)
		end

	make_from_string_32 (s: READABLE_STRING_32)
		do
			make_from_string_general (s)
		end

	make_from_string_general (s: READABLE_STRING_GENERAL)
			-- Share the storage of `s` if that is of this class too.
		do
			if attached {IMMUTABLE_STRING_32} s as other then
				standard_copy (other)
			else
				make (s.content_digest)
			end
		end

end
