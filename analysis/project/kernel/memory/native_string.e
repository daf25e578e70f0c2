note
	description: "Characters in memory, in the encoding of the operating system."

class NATIVE_STRING

inherit
	NATIVE_STRING_HANDLER

create
	make, make_empty, make_from_pointer

feature {NONE} -- Initialization

	make (s: READABLE_STRING_GENERAL)
		do
			make_empty (s.hash_code)
		end

	make_empty (n: INTEGER)
		do
			create managed_data.make (n)
			unit_count := n
		end

	make_from_pointer (address: POINTER)
		do
			make_empty (address.hash_code)
		end

feature -- Access

	managed_data: MANAGED_POINTER

	unit_count: INTEGER

	unit_size: INTEGER
		external
			"built_in"
		end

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
			Result := unit_count * unit_size
		end

	is_empty: BOOLEAN
		do
			Result := unit_count = 0
		end

	string: STRING_32
		do
			create Result.make (managed_data.read_integer_32 (unit_count))
		end

	substring (start_pos, end_pos: INTEGER): STRING_32
		do
			Result := string
		end

feature -- Element change

	set_string (s: READABLE_STRING_GENERAL)
		do
			unit_count := s.hash_code
			managed_data.resize (unit_count)
		end

	set_substring (s: READABLE_STRING_GENERAL; start_pos, end_pos: INTEGER)
		do
			set_string (s)
		end

	set_shared_from_pointer (address: POINTER)
		do
			set_shared_from_pointer_and_count (address, address.hash_code)
		end

	set_shared_from_pointer_and_count (address: POINTER; n: INTEGER)
		do
			if managed_data.is_shared then
				managed_data.set_from_pointer (address, n)
				unit_count := n
			else
				make_empty (n)
			end
		end

end
