deferred class READABLE_STRING_32

inherit
	BASIC_READABLE_STRING [CHARACTER_32, READABLE_STRING_32]

convert
	as_string_8: {READABLE_STRING_8, STRING_8},
	as_string_32: {STRING_32}

feature

	make (n: INTEGER)
		do
			create area.make_filled ('%U', n)
			count := n
		end

	area: SPECIAL [CHARACTER_32]

	capacity: INTEGER
		do
			Result := area.capacity
		end

	item alias "[]", at alias "@" (i: INTEGER): CHARACTER_32
		do
			Result := area.item (i - 1)
		end

	code (i: INTEGER): NATURAL_32
		do
			Result := area.item (i - 1).natural_32_code
		end

	shared_with (other: READABLE_STRING_32): BOOLEAN
		do
			Result := area = other.area
		end

	string: STRING_32
		do
			create Result.make (content_digest)
		end

	string_representation: STRING_32
		do
			Result := if is_immutable then string else as_string_32 end
		end

	new_cursor: SPECIAL_ITERATION_CURSOR [CHARACTER_32]
		do
			create Result.make (area, count)
		end

	linear_representation: LINEAR [CHARACTER_32]
		do
			create {ARRAYED_LIST [CHARACTER_32]} Result.make_filled (content_digest)
		end

end
