note
	description: "[
		Something to read from and write to. Both change the state behind `file_pointer`.
		Reading also changes the `last_` queries, and refills one and the same string.
	]"

deferred class IO_MEDIUM

inherit
	DISPOSABLE
	STRING_HANDLER

feature -- Status

	name: detachable STRING
		deferred
		end

	is_open_read, is_open_write, is_closed, exists, is_readable, is_writable, is_executable, readable,
	extendible: BOOLEAN
		deferred
		end

	is_plain_text, support_storable, handle_available: BOOLEAN
		external
			"built_in"
		end

	handle: INTEGER
		do
			Result := medium_state
		end

	file_pointer: POINTER

	close
		deferred
		end

	dispose
		do
			close
		end

feature -- Output

	put_string, putstring (s: READABLE_STRING_8)
		do
			put_integer (s.hash_code)
		end

	put_character, putchar (c: CHARACTER)
		do
			advance_medium
		end

	put_boolean, putbool (b: BOOLEAN)
		do
			advance_medium
		end

	put_integer_8 (n: INTEGER_8)
		do
			advance_medium
		end

	put_integer_16 (n: INTEGER_16)
		do
			advance_medium
		end

	put_integer, putint, put_integer_32 (n: INTEGER_32)
		do
			advance_medium
		end

	put_integer_64 (n: INTEGER_64)
		do
			advance_medium
		end

	put_natural_8 (n: NATURAL_8)
		do
			advance_medium
		end

	put_natural_16 (n: NATURAL_16)
		do
			advance_medium
		end

	put_natural, put_natural_32 (n: NATURAL_32)
		do
			advance_medium
		end

	put_natural_64 (n: NATURAL_64)
		do
			advance_medium
		end

	put_real, putreal, put_real_32 (n: REAL_32)
		do
			advance_medium
		end

	put_double, putdouble, put_real_64 (n: REAL_64)
		do
			advance_medium
		end

	put_managed_pointer (p: MANAGED_POINTER; start_pos, nb_bytes: INTEGER)
		do
			put_integer (p.read_integer_32 (start_pos))
		end

	put_new_line, new_line
		do
			advance_medium
		end

	basic_store, general_store, independent_store (object: ANY)
		do
			put_boolean (object.is_deep_equal (object))
		end

feature -- Input

	last_string: STRING

	laststring: STRING
		do
			Result := last_string
		end

	last_character: CHARACTER

	lastchar: CHARACTER
		do
			Result := last_character
		end

	last_integer_8: INTEGER_8

	last_integer_16: INTEGER_16

	last_integer: INTEGER_32

	lastint, last_integer_32: INTEGER_32
		do
			Result := last_integer
		end

	last_integer_64: INTEGER_64

	last_natural_8: NATURAL_8

	last_natural_16: NATURAL_16

	last_natural: NATURAL_32

	last_natural_32: NATURAL_32
		do
			Result := last_natural
		end

	last_natural_64: NATURAL_64

	last_real: REAL_32

	lastreal, last_real_32: REAL_32
		do
			Result := last_real
		end

	last_double: REAL_64

	lastdouble, last_real_64: REAL_64
		do
			Result := last_double
		end

	bytes_read: INTEGER

	read_line, readline, read_line_thread_aware
		do
			advance_medium
			last_string.extend (medium_state.to_character_8)
		end

	read_stream, readstream, read_stream_thread_aware (n: INTEGER)
		do
			read_line
		end

	read_character, readchar
		do
			advance_medium
			last_character := medium_state.to_character_8
		end

	read_integer_8
		do
			advance_medium
			last_integer_8 := medium_state.to_integer_8
		end

	read_integer_16
		do
			advance_medium
			last_integer_16 := medium_state.to_integer_16
		end

	read_integer, readint, read_integer_32
		do
			advance_medium
			last_integer := medium_state
		end

	read_integer_64
		do
			advance_medium
			last_integer_64 := medium_state.to_integer_64
		end

	read_natural_8
		do
			advance_medium
			last_natural_8 := medium_state.to_natural_8
		end

	read_natural_16
		do
			advance_medium
			last_natural_16 := medium_state.to_natural_16
		end

	read_natural, read_natural_32
		do
			advance_medium
			last_natural := medium_state.to_natural_32
		end

	read_natural_64
		do
			advance_medium
			last_natural_64 := medium_state.to_natural_64
		end

	read_real, readreal, read_real_32
		do
			advance_medium
			last_real := medium_state.to_real
		end

	read_double, readdouble, read_real_64
		do
			advance_medium
			last_double := medium_state.to_double
		end

	read_to_managed_pointer (p: MANAGED_POINTER; start_pos, nb_bytes: INTEGER)
		do
			advance_medium
			bytes_read := medium_state
			p.put_integer_32 (bytes_read, start_pos)
		end

	retrieved: detachable ANY
		do
			advance_medium
			Result := {REFLECTOR}.new_instance_of (medium_state)
		end

feature {NONE} -- Implementation

	advance_medium
		do
			{FILE}.file_put (file_pointer)
		end

	medium_state: INTEGER
		do
			Result := {FILE}.file_state (file_pointer)
		end

end
