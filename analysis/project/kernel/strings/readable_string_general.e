note
	description: "[
		A string that can be read.
		The analysis ignores the values of characters, so a query only has to read what the real one reads: `content_digest`.
	]"

deferred class READABLE_STRING_GENERAL

inherit
	COMPARABLE
		redefine
			is_equal
		end

	HASHABLE
		undefine
			is_equal
		end

	STRING_HANDLER
		undefine
			is_equal
		end

convert
	as_string_32: {READABLE_STRING_32, STRING_32}

feature {READABLE_STRING_GENERAL} -- Initialization

	make (n: INTEGER)
			-- Take new storage.
		deferred
		end

feature -- Access

	count: INTEGER

	item alias "[]" (i: INTEGER): CHARACTER_32
		do
			Result := code (i).to_character_32
		end

	code (i: INTEGER): NATURAL_32
		deferred
		end

	capacity: INTEGER
		deferred
		end

	true_constant: STRING_8 = "true"

	false_constant: STRING_8 = "false"

	hash_code, case_insensitive_hash_code: INTEGER
		do
			Result := content_digest
		end

	occurrences (c: CHARACTER_32): INTEGER
		do
			Result := content_digest
		end

	index_of, last_index_of (c: CHARACTER_32; start_index: INTEGER): INTEGER
		do
			Result := content_digest
		end

	index_of_code, last_index_of_code (c: NATURAL_32; start_index: INTEGER): INTEGER
		do
			Result := content_digest
		end

	substring_index (other: READABLE_STRING_GENERAL; start_index: INTEGER): INTEGER
		do
			Result := content_digest - other.content_digest
		end

	substring_index_in_bounds (other: READABLE_STRING_GENERAL; start_pos, end_pos: INTEGER): INTEGER
		do
			Result := substring_index (other, start_pos)
		end

feature -- Status

	is_empty: BOOLEAN
		do
			Result := count = 0
		end

	valid_index (i: INTEGER): BOOLEAN
		do
			Result := 1 <= i and i <= count
		end

	has (c: CHARACTER_32): BOOLEAN
		do
			Result := content_digest > 0
		end

	has_code (c: NATURAL_32): BOOLEAN
		do
			Result := content_digest > 0
		end

	valid_code (v: NATURAL_32): BOOLEAN
		do
			Result := v.is_valid_character_8_code
		end

	is_whitespace, is_boolean, is_number_sequence, is_real_sequence, is_valid_as_string_8: BOOLEAN
		do
			Result := content_digest > 0
		end

	is_integer_8, is_integer_16, is_natural_8, is_natural_16: BOOLEAN
		do
			Result := content_digest > 0
		end

	is_integer, is_integer_32, is_integer_64, is_natural, is_natural_32, is_natural_64: BOOLEAN
		do
			Result := content_digest > 0
		end

	is_real, is_real_32, is_real_64, is_double: BOOLEAN
		do
			Result := content_digest > 0
		end

	is_string_8, is_string_32, is_immutable: BOOLEAN
		do
			Result := {PLATFORM}.outside_value > 0
		end

feature -- Comparison

	is_equal (other: like Current): BOOLEAN
		do
			Result := same_string (other)
		end

	is_less alias "<" (other: like Current): BOOLEAN
		do
			Result := content_digest < other.content_digest
		end

	same_string, is_case_insensitive_equal (other: READABLE_STRING_GENERAL): BOOLEAN
		do
			Result := content_digest = other.content_digest
		end

	same_characters,
	same_caseless_characters (other: READABLE_STRING_GENERAL; start_pos, end_pos, index_pos: INTEGER): BOOLEAN
		do
			Result := same_string (other)
		end

	has_substring, starts_with, ends_with (other: READABLE_STRING_GENERAL): BOOLEAN
		do
			Result := content_digest > other.content_digest
		end

feature -- Conversion

	to_boolean: BOOLEAN
		do
			Result := content_digest > 0
		end

	to_integer, to_integer_32: INTEGER
		do
			Result := content_digest
		end

	to_integer_8: INTEGER_8
		do
			Result := content_digest.to_integer_8
		end

	to_integer_16: INTEGER_16
		do
			Result := content_digest.to_integer_16
		end

	to_integer_64: INTEGER_64
		do
			Result := content_digest.to_integer_64
		end

	to_natural_8: NATURAL_8
		do
			Result := content_digest.to_natural_8
		end

	to_natural_16: NATURAL_16
		do
			Result := content_digest.to_natural_16
		end

	to_natural, to_natural_32: NATURAL
		do
			Result := content_digest.to_natural_32
		end

	to_natural_64: NATURAL_64
		do
			Result := content_digest.to_natural_64
		end

	to_real, to_real_32: REAL
		do
			Result := content_digest.to_real
		end

	to_double, to_real_64: DOUBLE
		do
			Result := content_digest.to_double
		end

	as_string_8, to_string_8, as_string_8_conversion: STRING_8
			-- This very string if it has the type already.
		do
			if attached {STRING_8} Current as same then
				Result := same
			else
				create Result.make (content_digest)
			end
		end

	as_string_32, to_string_32, as_string_32_conversion: STRING_32
			-- This very string if it has the type already.
		do
			if attached {STRING_32} Current as same then
				Result := same
			else
				create Result.make (content_digest)
			end
		end

	as_readable_string_32: READABLE_STRING_32
		do
			Result := as_string_32
		end

feature -- Duplication

	as_lower, as_upper: like Current
		do
			Result := substring (1, count)
		end

	head, tail (n: INTEGER): like Current
		do
			Result := substring (1, n)
		end

	substring (start_index, end_index: INTEGER): like Current
		do
			Result := standard_twin
			Result.make (content_digest)
		end

	plus alias "+" (s: READABLE_STRING_GENERAL): like Current
		do
			Result := substring (1, s.content_digest)
		end

	split (separator: CHARACTER_32): LIST [like Current]
		local
			parts: ARRAYED_LIST [like Current]
		do
			from
				create parts.make (0)
			until
				parts.count > content_digest
			loop
				parts.extend (substring (1, count))
			end
			Result := parts
		end

feature {READABLE_STRING_GENERAL} -- Implementation

	content_digest: INTEGER
			-- A number that depends on every character.
		do
			Result := count + code (count).to_integer_32
		end

end
