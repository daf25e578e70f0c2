note
	description: "A directory. It keeps the very string that it gets as its name, and each listing is a new one."

class DIRECTORY

inherit
	DISPOSABLE
	NATIVE_STRING_HANDLER

create
	make, make_with_name, make_with_path, make_open_read

feature -- Initialization

	make, make_with_name (a_name: READABLE_STRING_GENERAL)
		do
			given_name := a_name
			mode := 0
		end

	make_with_path (a_path: PATH)
		do
			make_with_name (a_path.name)
		end

	make_open_read (a_name: READABLE_STRING_GENERAL)
		do
			make_with_name (a_name)
			open_read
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

	is_closed: BOOLEAN
		do
			Result := mode = 0
		end

	count: INTEGER
		do
			Result := directory_state (given_name.hash_code)
		end

	exists, is_empty, is_readable, is_writable, is_executable: BOOLEAN
		do
			Result := count > 0
		end

	has_entry (entry_name: READABLE_STRING_GENERAL): BOOLEAN
		do
			Result := count > entry_name.hash_code
		end

feature -- Listing

	entries, resolved_entries: ARRAYED_LIST [PATH]
		do
			from
				create Result.make (0)
			until
				Result.count > count
			loop
				Result.extend (path)
			end
		end

	linear_representation: ARRAYED_LIST [STRING]
		do
			from
				create Result.make (0)
			until
				Result.count > count
			loop
				Result.extend (count.out)
			end
		end

	linear_representation_32: ARRAYED_LIST [STRING_32]
		do
			from
				create Result.make (0)
			until
				Result.count > count
			loop
				Result.extend (count.out.as_string_32)
			end
		end

feature -- Reading one entry at a time

	open_read
		do
			mode := count
			directory_pointer := directory_pointer + mode
		end

	close, dispose
		do
			start
			mode := 0
			directory_pointer := default_pointer
		end

	start
		do
			dir_rewind (directory_pointer)
		end

	readentry
		do
			start
			create lastentry.make (count)
		end

	lastentry: detachable STRING

	last_entry_8: detachable STRING
		do
			if attached lastentry as entry then
				Result := entry.twin
			end
		end

	last_entry_32: detachable STRING_32
		do
			if attached lastentry as entry then
				Result := entry.as_string_32
			end
		end

feature -- Changes on the disk

	create_dir, recursive_create_dir, delete, delete_content, recursive_delete
			-- Reaches the disk, and changes no object.
		do
			count.do_nothing
		end

	change_name (new_name: READABLE_STRING_GENERAL)
		do
			delete
			given_name := new_name
		end

	rename_path (new_path: PATH)
		do
			change_name (new_path.name)
		end

feature {NONE} -- Implementation

	given_name: READABLE_STRING_GENERAL

	mode: INTEGER

	directory_pointer: POINTER

	dir_rewind (stream: POINTER)
		external
			"C"
		end

	directory_state (name_digest: INTEGER): INTEGER
		external
			"C"
		end

end
