note
	description: "What the strings of both sizes have in common. C is their character, and R their readable kind."

deferred class BASIC_READABLE_STRING [C, R -> READABLE_STRING_GENERAL]

inherit
	READABLE_STRING_GENERAL
		rename
			item as character_32_item,
			has as character_32_has,
			index_of as character_32_index_of,
			last_index_of as character_32_last_index_of,
			occurrences as character_32_occurrences,
			same_string as same_string_general,
			is_case_insensitive_equal as is_case_insensitive_equal_general,
			same_characters as same_characters_general,
			same_caseless_characters as same_caseless_characters_general,
			starts_with as starts_with_general,
			ends_with as ends_with_general,
			plus as plus_general
		end

	READABLE_INDEXABLE [C]
		undefine
			is_equal,
			new_cursor
		end

feature -- Initialization

	make_empty
		do
			make (0)
		end

	make_filled (c: C; n: INTEGER)
		do
			make (n)
		end

	make_from_string, make_from_separate (s: R)
		do
			make (s.content_digest)
		end

	make_from_string_general (s: READABLE_STRING_GENERAL)
		do
			make (s.content_digest)
		end

	make_from_c, make_from_c_pointer (address: POINTER)
		do
			make (address.hash_code)
		end

	make_from_c_byte_array (address: POINTER; n: INTEGER)
		do
			make (n)
		end

	make_from_c_substring (address: POINTER; start_pos, end_pos: INTEGER)
		do
			make (end_pos)
		end

feature -- Access

	lower: INTEGER = 1

	upper: INTEGER
		do
			Result := count
		end

	item_code (i: INTEGER): INTEGER
		do
			Result := code (i).to_integer_32
		end

	has (c: C): BOOLEAN
		do
			Result := content_digest > 0
		end

	occurrences (c: C): INTEGER
		do
			Result := content_digest
		end

	index_of, last_index_of (c: C; start_index: INTEGER): INTEGER
		do
			Result := content_digest
		end

feature -- Comparison

	same_string, is_case_insensitive_equal, starts_with, ends_with (other: R): BOOLEAN
		do
			Result := same_string_general (other)
		end

	same_characters, same_caseless_characters (other: R; start_pos, end_pos, index_pos: INTEGER): BOOLEAN
		do
			Result := same_string_general (other)
		end

feature -- Duplication

	mirrored: like Current
		do
			Result := substring (1, count)
		end

	plus alias "+" (s: R): like Current
		do
			Result := plus_general (s)
		end

end
