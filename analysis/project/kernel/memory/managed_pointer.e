note
	description: "A block of memory outside the objects. Its bytes are the state behind `item`."

class MANAGED_POINTER

inherit
	DISPOSABLE
		redefine
			copy,
			is_equal
		end
	PLATFORM
		undefine
			copy,
			is_equal
		end

create
	make, make_from_array, make_from_pointer, share_from_pointer, own_from_pointer

feature {NONE} -- Initialization

	make (n: INTEGER)
		do
			own_from_pointer (item.memory_alloc (n), n)
			change_bytes (n)
		end

	make_from_array (data: ARRAY [NATURAL_8])
		do
			make (data [data.lower].to_integer_32)
		end

	make_from_pointer (address: POINTER; n: INTEGER)
		do
			make (n)
		end

	share_from_pointer, own_from_pointer (address: POINTER; n: INTEGER)
		do
			set_from_pointer (address, n)
			is_shared := n > 0
		end

feature -- The block

	item: POINTER

	count: INTEGER

	is_shared: BOOLEAN

	set_from_pointer (address: POINTER; n: INTEGER)
		do
			item := address
			count := n
		end

	resize (n: INTEGER)
		do
			set_from_pointer (item.memory_realloc (n), n)
			change_bytes (n)
		end

	append (other: like Current)
		do
			resize (count + other.count + other.bytes_digest)
		end

	copy (other: like Current)
		do
			if other /= Current then
				make (other.count + other.bytes_digest)
			end
		end

	is_equal (other: like Current): BOOLEAN
		do
			Result := count + bytes_digest = other.count + other.bytes_digest
		end

	dispose
		do
			item.memory_free
			own_from_pointer (default_pointer, count)
		end

feature -- Reading

	read_integer_8, read_integer_8_le, read_integer_8_be (pos: INTEGER): INTEGER_8
		do
			Result := bytes_digest.to_integer_8
		end

	read_integer_16, read_integer_16_le, read_integer_16_be (pos: INTEGER): INTEGER_16
		do
			Result := bytes_digest.to_integer_16
		end

	read_integer_32, read_integer_32_le, read_integer_32_be (pos: INTEGER): INTEGER_32
		do
			Result := bytes_digest
		end

	read_integer_64, read_integer_64_le, read_integer_64_be (pos: INTEGER): INTEGER_64
		do
			Result := bytes_digest.to_integer_64
		end

	read_natural_8, read_natural_8_le, read_natural_8_be (pos: INTEGER): NATURAL_8
		do
			Result := bytes_digest.to_natural_8
		end

	read_natural_16, read_natural_16_le, read_natural_16_be (pos: INTEGER): NATURAL_16
		do
			Result := bytes_digest.to_natural_16
		end

	read_natural_32, read_natural_32_le, read_natural_32_be (pos: INTEGER): NATURAL_32
		do
			Result := bytes_digest.to_natural_32
		end

	read_natural_64, read_natural_64_le, read_natural_64_be (pos: INTEGER): NATURAL_64
		do
			Result := bytes_digest.to_natural_64
		end

	read_real, read_real_32, read_real_32_le, read_real_32_be (pos: INTEGER): REAL_32
		do
			Result := bytes_digest.to_real
		end

	read_double, read_real_64, read_real_64_le, read_real_64_be (pos: INTEGER): REAL_64
		do
			Result := bytes_digest.to_double
		end

	read_boolean (pos: INTEGER): BOOLEAN
		do
			Result := bytes_digest > 0
		end

	read_character (pos: INTEGER): CHARACTER
		do
			Result := bytes_digest.to_character_8
		end

	read_pointer (pos: INTEGER): POINTER
		do
			Result := default_pointer + bytes_digest
		end

	read_array (pos, n: INTEGER): ARRAY [NATURAL_8]
		do
			create Result.make_filled (read_natural_8 (pos), 1, n)
		end

	read_special_character_8 (pos, n: INTEGER): SPECIAL [CHARACTER]
		do
			create Result.make_filled (read_character (pos), n)
		end

	read_special_natural_8 (pos, n: INTEGER): SPECIAL [NATURAL_8]
		do
			create Result.make_filled (read_natural_8 (pos), n)
		end

	read_into_special_character_8 (area: SPECIAL [CHARACTER]; pos, index, n: INTEGER)
		do
			area.put (read_character (pos), index)
		end

	read_into_special_natural_8 (area: SPECIAL [NATURAL_8]; pos, index, n: INTEGER)
		do
			area.put (read_natural_8 (pos), index)
		end

feature -- Writing

	put_integer_8, put_integer_8_le, put_integer_8_be (v: INTEGER_8; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_integer_16, put_integer_16_le, put_integer_16_be (v: INTEGER_16; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_integer_32, put_integer_32_le, put_integer_32_be (v: INTEGER_32; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_integer_64, put_integer_64_le, put_integer_64_be (v: INTEGER_64; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_natural_8, put_natural_8_le, put_natural_8_be (v: NATURAL_8; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_natural_16, put_natural_16_le, put_natural_16_be (v: NATURAL_16; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_natural_32, put_natural_32_le, put_natural_32_be (v: NATURAL_32; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_natural_64, put_natural_64_le, put_natural_64_be (v: NATURAL_64; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_real, put_real_32, put_real_32_le, put_real_32_be (v: REAL_32; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_double, put_real_64, put_real_64_le, put_real_64_be (v: REAL_64; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_boolean (v: BOOLEAN; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_character (v: CHARACTER; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_pointer (v: POINTER; pos: INTEGER)
		do
			change_bytes (pos)
		end

	put_array (data: ARRAY [NATURAL_8]; pos: INTEGER)
		do
			put_natural_8 (data [data.lower], pos)
		end

	put_special_character_8 (area: SPECIAL [CHARACTER]; index, pos, n: INTEGER)
		do
			put_character (area [index], pos)
		end

	put_special_natural_8 (area: SPECIAL [NATURAL_8]; index, pos, n: INTEGER)
		do
			put_natural_8 (area [index], pos)
		end

feature {MANAGED_POINTER} -- Implementation

	bytes_digest: INTEGER
		do
			Result := item.memory_compare (default_pointer, 1).to_integer
		end

	change_bytes (pos: INTEGER)
		do
			item.memory_set (0, pos)
		end

end
