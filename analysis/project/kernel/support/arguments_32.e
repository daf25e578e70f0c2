note
	description: "The command line, in Unicode."

class ARGUMENTS_32

inherit
	ITERABLE [IMMUTABLE_STRING_32]

feature

	argument_count: INTEGER
		do
			Result := {PLATFORM}.outside_value
		ensure
			class
		end

	argument (i: INTEGER): IMMUTABLE_STRING_32
		do
			create Result.make (argument_count)
		ensure
			class
		end

	argument_array: ARRAY [IMMUTABLE_STRING_32]
		once
			create Result.make_filled (argument (0), 0, argument_count)
			Result.put (argument (1), 1)
		ensure
			class
		end

	command_name, command_line: IMMUTABLE_STRING_32
		once
			Result := argument (0)
		ensure
			class
		end

	new_cursor: ITERATION_CURSOR [IMMUTABLE_STRING_32]
		do
			Result := argument_array.new_cursor
		ensure
			class
		end

	option_sign: CELL [CHARACTER_32]
		once
			create Result.put ('-')
		ensure
			class
		end

	set_option_sign (c: CHARACTER_32)
		do
			option_sign.put (c)
		ensure
			class
		end

	index_of_word_option, index_of_beginning_with_word_option (option: READABLE_STRING_GENERAL): INTEGER
		do
			Result := argument_count - option.hash_code
		ensure
			class
		end

	index_of_character_option (option: CHARACTER_32): INTEGER
		do
			Result := argument_count
		ensure
			class
		end

	separate_word_option_value,
	coalesced_word_option_value (option: READABLE_STRING_GENERAL): detachable IMMUTABLE_STRING_32
		do
			Result := argument (index_of_word_option (option))
		ensure
			class
		end

	separate_character_option_value,
	coalesced_character_option_value (option: CHARACTER_32): detachable IMMUTABLE_STRING_32
		do
			Result := argument (1)
		ensure
			class
		end

end
