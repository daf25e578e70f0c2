class STRING_32

inherit
	READABLE_STRING_32
		undefine
			copy
		redefine
			item,
			at
		end

	BASIC_STRING [CHARACTER_32, READABLE_STRING_32]

create
	make, make_empty, make_filled, make_from_string, make_from_separate, make_from_c, make_from_c_byte_array,
	make_from_string_general, make_from_c_pointer

convert
	as_string_8: {READABLE_STRING_8, STRING_8}

feature

	item alias "[]", at alias "@" (i: INTEGER): CHARACTER_32 assign put
		do
			Result := area.item (i - 1)
		end

	put_code (v: NATURAL_32; i: INTEGER)
		do
			area.put (v.to_character_32, i - 1)
		end

	resize (n: INTEGER)
		do
			if n > capacity then
				area := area.aliased_resized_area (n)
			end
		end

	share (other: like Current)
		do
			area := other.area
			count := other.count
		end

	to_c: ANY
			-- The storage itself, with a null after the last character.
		do
			put_code (0, count + 1)
			Result := area
		end

feature {NONE} -- Implementation

	has_room_for (n: INTEGER): BOOLEAN
		do
			Result := area /= Void and then n <= capacity
		end

end
