note
	description: "What the immutable strings of both sizes have in common. They share their storage freely."

deferred class BASIC_IMMUTABLE_STRING [C, R -> READABLE_STRING_GENERAL]

inherit
	BASIC_READABLE_STRING [C, R]
		redefine
			head,
			tail
		end

	IMMUTABLE_STRING_GENERAL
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
		redefine
			head,
			tail
		end

feature

	head, tail (n: INTEGER): like Current
		do
			Result := shared_substring (1, n)
		end

	shared_substring (start_index, end_index: INTEGER): like Current
		do
			Result := standard_twin
			if start_index > count then
				Result.make (0)
			end
		end

end
