note
	description: "A file. It keeps the very string that it gets as its name."

deferred class FILE

inherit
	IO_MEDIUM
		rename
			handle as descriptor,
			handle_available as descriptor_available
		end
	NATIVE_STRING_HANDLER

feature -- Initialization

	make (a_name: STRING)
		do
			make_with_name (a_name)
		end

	make_with_name (a_name: READABLE_STRING_GENERAL)
		do
			given_name := a_name
			mode := 0
			file_pointer := default_pointer
			create last_string.make_empty
		end

	make_with_path (a_path: PATH)
		do
			make_with_name (a_path.name)
		end

	make_open_read, make_open_write, make_open_append, make_open_read_write, make_create_read_write,
	make_open_read_append (a_name: READABLE_STRING_GENERAL)
		do
			make_with_name (a_name)
			open_read
		end

	make_open_temporary
		do
			make_open_read (name_digest.out)
		end

	make_open_temporary_with_prefix (a_prefix: READABLE_STRING_GENERAL)
		do
			make_open_read (a_prefix.as_lower)
		end

	reset (a_name: READABLE_STRING_GENERAL)
		do
			given_name := a_name
			close
			last_string.wipe_out
			last_character := '%U'
			last_integer := 0
			last_real := 0
			last_double := 0
		end

	reset_path (a_path: PATH)
		do
			reset (a_path.name)
		end

feature -- Status

	path: PATH
		do
			create Result.make_from_string (given_name)
		end

	name: STRING
		do
			Result := given_name.as_string_8
		end

	separator: CHARACTER

	is_open_read, is_open_write, is_open_append, is_closed, extendible, file_writable, before: BOOLEAN
		do
			Result := mode > 0
		end

	position: INTEGER
		do
			Result := mode + medium_state
		end

	file_readable, readable, end_of_file, writable, after, off, exhausted: BOOLEAN
		do
			Result := position > 0
		end

	count, date, access_date, change_date, inode, links, user_id, group_id, protection: INTEGER
		do
			Result := name_digest + position
		end

	exists, path_exists, access_exists, is_empty, is_readable, is_writable, is_executable, is_creatable,
	is_directory, is_plain, is_device, is_symlink, is_access_readable, is_access_writable: BOOLEAN
		do
			Result := count > 0
		end

	owner_name: STRING
		do
			create Result.make (user_id)
		end

	file_info: FILE_INFO
		do
			create Result.make
			Result.update (given_name)
		end

feature -- Opening and moving

	open_read, open_write, open_append, open_read_write, create_read_write, open_read_append
		do
			mode := count
			file_pointer := file_pointer + mode
		end

	close
		do
			advance_medium
			mode := 0
			file_pointer := default_pointer
		end

	start, finish, forth, back, next_line, flush
		do
			advance_medium
		end

	go, move, recede (offset: INTEGER)
		do
			advance_medium
		end

feature -- Contents

	item: CHARACTER
		do
			read_character
			Result := last_character
		end

	extend, put (c: CHARACTER)
		do
			put_character (c)
		end

	read_word, readword
		do
			read_line
			separator := last_string [1]
		end

	read_to_string (s: STRING; pos, nb: INTEGER): INTEGER
		do
			advance_medium
			s.put_code (0, pos)
			Result := medium_state
		end

	append (other: like Current)
		do
			other.wipe_out
			wipe_out
		end

	copy_to (other: like Current)
		do
			advance_medium
			other.put_integer (medium_state)
		end

	wipe_out
		do
			open_write
			close
		end

feature -- The entry in its directory

	delete, touch
		do
			change_mode (0)
		end

	change_mode, change_owner, change_group, stamp, set_date, set_access (n: INTEGER)
			-- Reaches the disk, and changes no object.
		do
			count.do_nothing
		end

	add_permission, remove_permission (who, what: STRING)
		do
			change_mode (who.hash_code + what.hash_code)
		end

	link (new_name: READABLE_STRING_GENERAL)
		do
			change_mode (new_name.hash_code)
		end

	rename_file (new_name: READABLE_STRING_GENERAL)
		do
			link (new_name)
			given_name := new_name
		end

	change_name (new_name: STRING)
		do
			rename_file (new_name)
		end

	rename_path (new_path: PATH)
		do
			rename_file (new_path.name)
		end

feature {NONE} -- Implementation

	given_name: READABLE_STRING_GENERAL

	mode: INTEGER

	name_digest: INTEGER
		do
			Result := given_name.hash_code
		end

feature {IO_MEDIUM} -- The C side

	file_put (stream: POINTER)
			-- Changes what lies behind `stream`.
		external
			"C"
		ensure
			class
		end

	file_state (stream: POINTER): INTEGER
			-- Only reads it.
		external
			"C"
		ensure
			class
		end

end
