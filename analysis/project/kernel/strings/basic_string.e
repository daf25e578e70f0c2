note
	description: "What the strings of both sizes that can change have in common."

deferred class BASIC_STRING [C, R -> READABLE_STRING_GENERAL]

inherit
	BASIC_READABLE_STRING [C, R]
		redefine
			copy
		end

	STRING_GENERAL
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
			plus as plus_general,
			append as append_string_general,
			prepend as prepend_string_general,
			append_substring as append_substring_general,
			prepend_substring as prepend_substring_general
		redefine
			copy
		end

	INDEXABLE [C, INTEGER]
		undefine
			copy,
			is_equal,
			new_cursor,
			occurrences,
			prune_all,
			valid_index,
			at
		end

	FINITE [C]
		undefine
			copy,
			is_equal,
			is_empty
		end

feature -- Changing characters

	put (c: C; i: INTEGER)
		do
			put_code (0, i)
		end

	fill_character, fill_with (c: C)
		do
			put (c, count)
		end

	subcopy (other: R; start_pos, end_pos, index_pos: INTEGER)
		do
			put_code (other.code (start_pos), index_pos)
		end

	to_lower, to_upper, mirror, fill_blank, left_justify, right_justify, center_justify
		do
			put_code (code (count) + 1, count)
		end

	copy (other: like Current)
			-- Refill the storage if there is some and it is large enough, or else take a new one.
		local
			n: INTEGER
		do
			if other /= Current then
				n := other.content_digest
				if has_room_for (n) then
					put_code (0, n)
					count := n
				else
					make (n)
				end
			end
		end

	set (s: R; start_index, end_index: INTEGER)
		do
			make (s.content_digest)
		end

	share (other: like Current)
		deferred
		end

	adapt (s: like Current): like Current
			-- A new string on the storage of `s`.
		do
			Result := standard_twin
			Result.share (s)
		end

feature -- Growing

	extend, append_character, prepend_character, precede, bag_put (c: C)
		do
			append_code (0)
		end

	append, append_string, prepend, prepend_string (s: R)
		do
			append_string_general (s)
		end

	append_substring, prepend_substring, replace_substring (s: R; start_index, end_index: INTEGER)
		do
			append (s)
		end

	insert_character (c: C; i: INTEGER)
		do
			extend (c)
		end

	insert_string, insert (s: R; i: INTEGER)
		do
			append (s)
		end

	replace_substring_all (original, new: R)
		do
			append_integer (content_digest + original.content_digest + new.content_digest)
		end

	from_c (address: POINTER)
		do
			append_integer (address.hash_code)
		end

	from_c_substring (address: POINTER; start_pos, end_pos: INTEGER)
		do
			from_c (address)
		end

	grow (n: INTEGER)
		do
			resize (n)
		end

feature -- Shrinking

	clear_all
		do
			wipe_out
		end

	trim, adapt_size
		do
			resize (count)
		end

	prune, prune_all, prune_all_leading (c: C)
		do
			remove (content_digest)
		end

	prune_all_trailing (c: C)
		do
			remove_tail (content_digest)
		end

feature {NONE} -- Implementation

	has_room_for (n: INTEGER): BOOLEAN
		deferred
		end

end
