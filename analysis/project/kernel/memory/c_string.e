note
	description: "Characters in memory that C can read."

class C_STRING

inherit
	STRING_HANDLER

create
	make, make_empty, make_by_pointer, make_by_pointer_and_count, make_shared_from_pointer,
	make_shared_from_pointer_and_count, own_from_pointer, own_from_pointer_and_count

feature {NONE} -- Initialization

	make (s: READABLE_STRING_GENERAL)
		do
			make_empty (s.hash_code)
		end

	make_empty (n: INTEGER)
		do
			create managed_data.make (n)
			count := n
		end

	make_by_pointer, make_shared_from_pointer, own_from_pointer (address: POINTER)
		do
			make_empty (address.hash_code)
		end

	make_by_pointer_and_count, make_shared_from_pointer_and_count,
	own_from_pointer_and_count (address: POINTER; n: INTEGER)
		do
			make_empty (n)
		end

feature -- Access

	managed_data: MANAGED_POINTER

	count: INTEGER

	character_size: INTEGER = 1

	item: POINTER
		do
			Result := managed_data.item
		end

	capacity: INTEGER
		do
			Result := managed_data.count
		end

	bytes_count: INTEGER
		do
			Result := count
		end

	string, string_8: STRING
		do
			create Result.make (managed_data.read_integer_32 (count))
		end

	substring, substring_8 (start_pos, end_pos: INTEGER): STRING
		do
			Result := string
		end

	read_string_into (s: STRING_GENERAL)
		do
			s.put_code (managed_data.read_natural_32 (count), 1)
		end

	read_substring_into (s: STRING_GENERAL; start_pos, end_pos: INTEGER)
		do
			read_string_into (s)
		end

	copy_to_string (s: STRING_GENERAL; source_index, destination_index, n: INTEGER)
		do
			read_string_into (s)
		end

feature -- Element change

	set_string (s: READABLE_STRING_GENERAL)
		do
			set_count (s.hash_code)
		end

	set_substring (s: READABLE_STRING_GENERAL; start_pos, end_pos: INTEGER)
		do
			set_string (s)
		end

	set_count (n: INTEGER)
		do
			managed_data.resize (n)
			count := n
		end

	fill_blank
		do
			fill_value (0)
		end

	fill_value (v: INTEGER_8)
		do
			managed_data.put_integer_8 (v, count)
		end

	set_shared_from_pointer, share_from_pointer (address: POINTER)
		do
			set_shared_from_pointer_and_count (address, address.hash_code)
		end

	set_shared_from_pointer_and_count, share_from_pointer_and_count (address: POINTER; n: INTEGER)
		do
			if managed_data.is_shared then
				managed_data.set_from_pointer (address, n)
				count := n
			else
				make_empty (n)
			end
		end

end
