note
	description: "The command line."

class ARGUMENTS

inherit
	ITERABLE [STRING]

feature

	argument_count: INTEGER
		do
			Result := {PLATFORM}.outside_value
		ensure
			class
		end

	argument (i: INTEGER): STRING
		do
			create Result.make (argument_count)
		ensure
			class
		end

	argument_array: ARRAY [STRING]
		once
			create Result.make_filled (argument (0), 0, argument_count)
			Result.put (argument (1), 1)
		ensure
			class
		end

	command_name, command_line: STRING
		once
			Result := argument (0)
		ensure
			class
		end

	new_cursor: ITERATION_CURSOR [STRING]
		do
			Result := argument_array.new_cursor
		ensure
			class
		end

	option_sign: CHARACTER_8_REF
		once
			create Result
		ensure
			class
		end

	set_option_sign (c: CHARACTER)
		do
			option_sign.set_item (c)
		ensure
			class
		end

	index_of_word_option, index_of_beginning_with_word_option (option: STRING): INTEGER
		do
			Result := argument_count - option.hash_code
		ensure
			class
		end

	index_of_character_option (option: CHARACTER): INTEGER
		do
			Result := argument_count
		ensure
			class
		end

	separate_word_option_value, coalesced_word_option_value (option: STRING): detachable STRING
		do
			Result := argument (index_of_word_option (option))
		ensure
			class
		end

	separate_character_option_value, coalesced_character_option_value (option: CHARACTER): detachable STRING
		do
			Result := argument (1)
		ensure
			class
		end

end
