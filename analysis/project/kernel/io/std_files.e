note
	description: "The standard input, output and error."

class STD_FILES

feature -- Access

	input: PLAIN_TEXT_FILE
		once
			create {CONSOLE} Result.make_open_stdin ("stdin")
		ensure
			class
		end

	output: PLAIN_TEXT_FILE
		once
			create {CONSOLE} Result.make_open_stdout ("stdout")
		ensure
			class
		end

	error: PLAIN_TEXT_FILE
		once
			create {CONSOLE} Result.make_open_stderr ("stderr")
		ensure
			class
		end

	default_output: detachable PLAIN_TEXT_FILE

	standard_default: PLAIN_TEXT_FILE
		do
			if attached default_output as file then
				Result := file
			else
				Result := output
			end
		end

	set_output_default
		do
			default_output := output
		end

	set_error_default
		do
			default_output := error
		end

	set_file_default (file: PLAIN_TEXT_FILE)
		do
			default_output := file
		end

feature -- Output

	put_string, putstring (s: READABLE_STRING_8)
		do
			put_integer (s.hash_code)
		end

	put_string_32 (s: READABLE_STRING_32)
		do
			put_integer (s.hash_code)
		end

	put_character, putchar (c: CHARACTER)
		do
			put_new_line
		end

	put_boolean, putbool (b: BOOLEAN)
		do
			put_new_line
		end

	put_integer_8 (n: INTEGER_8)
		do
			put_new_line
		end

	put_integer_16 (n: INTEGER_16)
		do
			put_new_line
		end

	put_integer, putint, put_integer_32 (n: INTEGER_32)
		do
			put_new_line
		end

	put_integer_64 (n: INTEGER_64)
		do
			put_new_line
		end

	put_natural_8 (n: NATURAL_8)
		do
			put_new_line
		end

	put_natural_16 (n: NATURAL_16)
		do
			put_new_line
		end

	put_natural, put_natural_32 (n: NATURAL_32)
		do
			put_new_line
		end

	put_natural_64 (n: NATURAL_64)
		do
			put_new_line
		end

	put_real, putreal, put_real_32 (n: REAL_32)
		do
			put_new_line
		end

	put_double, putdouble, put_real_64 (n: REAL_64)
		do
			put_new_line
		end

	put_new_line, new_line
		do
			standard_default.put_new_line
		end

feature -- Input

	last_string, laststring: STRING
		do
			Result := input.last_string
		end

	last_character, lastchar: CHARACTER
		do
			Result := input.last_character
		end

	last_integer_8: INTEGER_8
		do
			Result := input.last_integer_8
		end

	last_integer_16: INTEGER_16
		do
			Result := input.last_integer_16
		end

	last_integer, lastint, last_integer_32: INTEGER_32
		do
			Result := input.last_integer
		end

	last_integer_64: INTEGER_64
		do
			Result := input.last_integer_64
		end

	last_natural_8: NATURAL_8
		do
			Result := input.last_natural_8
		end

	last_natural_16: NATURAL_16
		do
			Result := input.last_natural_16
		end

	last_natural, last_natural_32: NATURAL_32
		do
			Result := input.last_natural
		end

	last_natural_64: NATURAL_64
		do
			Result := input.last_natural_64
		end

	last_real, lastreal, last_real_32: REAL_32
		do
			Result := input.last_real
		end

	last_double, lastdouble, last_real_64: REAL_64
		do
			Result := input.last_double
		end

	read_line, readline
		do
			input.read_line
		end

	read_word, readword
		do
			input.read_word
		end

	read_stream, readstream (n: INTEGER)
		do
			input.read_stream (n)
		end

	read_character, readchar
		do
			input.read_character
		end

	read_integer_8
		do
			input.read_integer_8
		end

	read_integer_16
		do
			input.read_integer_16
		end

	read_integer, readint, read_integer_32
		do
			input.read_integer_32
		end

	read_integer_64
		do
			input.read_integer_64
		end

	read_natural_8
		do
			input.read_natural_8
		end

	read_natural_16
		do
			input.read_natural_16
		end

	read_natural, read_natural_32
		do
			input.read_natural_32
		end

	read_natural_64
		do
			input.read_natural_64
		end

	read_real, readreal, read_real_32
		do
			input.read_real_32
		end

	read_double, readdouble, read_real_64
		do
			input.read_real_64
		end

	next_line, to_next_line
		do
			input.next_line
		end

end
