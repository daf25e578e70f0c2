class POINTER_REF

inherit
	HASHABLE

feature

	item: POINTER
		external
			"built_in"
		end

	set_item (v: POINTER)
		external
			"built_in"
		end

	to_reference: POINTER_REF
		do
			create Result
			Result.set_item (item)
		end

	hash_code, to_integer_32: INTEGER
		external
			"built_in"
		end

	is_default_pointer: BOOLEAN
		external
			"built_in"
		end

	plus alias "+" (offset: INTEGER): POINTER
		external
			"built_in"
		end

	memory_alloc, memory_realloc (size: INTEGER): POINTER
		external
			"built_in"
		end

	memory_calloc (count, size: INTEGER): POINTER
		external
			"built_in"
		end

feature -- Memory. What each does behind its pointers is told where it is called.

	memory_compare (other: POINTER; size: INTEGER): BOOLEAN
		do
			Result := hash_code = other.hash_code
		end

	memory_copy, memory_move (source: POINTER; size: INTEGER)
		do
		end

	memory_set (value, size: INTEGER)
		do
		end

	memory_free
		do
		end

end
