note
	description: "[
		A string that can change.
		A command reads its argument before it writes, so that `s.append (s)` is as safe as the real one.
	]"

deferred class STRING_GENERAL

inherit
	READABLE_STRING_GENERAL

convert
	as_string_32: {READABLE_STRING_32, STRING_32}

feature -- Growing

	put_code (v: NATURAL_32; i: INTEGER)
		deferred
		end

	resize (n: INTEGER)
		deferred
		end

	append_code (c: NATURAL_32)
		do
			resize (count + 1)
			put_code (c, count + 1)
			count := count + 1
		end

	append, prepend (s: READABLE_STRING_GENERAL)
		do
			append_integer (s.content_digest)
		end

	append_substring, prepend_substring (s: READABLE_STRING_GENERAL; start_index, end_index: INTEGER)
		do
			append (s)
		end

	append_integer (i: INTEGER)
		do
			append_code (i.to_natural_32)
		end

	append_integer_8 (n: INTEGER_8)
		do
			append_code (n.to_natural_32)
		end

	append_integer_16 (n: INTEGER_16)
		do
			append_code (n.to_natural_32)
		end

	append_integer_64 (n: INTEGER_64)
		do
			append_code (n.to_natural_32)
		end

	append_natural_8 (n: NATURAL_8)
		do
			append_code (n.to_natural_32)
		end

	append_natural_16 (n: NATURAL_16)
		do
			append_code (n.to_natural_32)
		end

	append_natural_32 (n: NATURAL_32)
		do
			append_code (n.to_natural_32)
		end

	append_natural_64 (n: NATURAL_64)
		do
			append_code (n.to_natural_32)
		end

	prepend_integer, multiply (i: INTEGER)
		do
			append_integer (content_digest * i)
		end

	append_real, prepend_real (r: REAL)
		do
			append_integer (r.floor)
		end

	append_double, prepend_double (d: DOUBLE)
		do
			append_integer (d.floor)
		end

	append_boolean, prepend_boolean (b: BOOLEAN)
		do
			append_integer (b.to_integer)
		end

feature -- Shrinking

	set_count (n: INTEGER)
		do
			count := n
		end

	wipe_out
		do
			count := 0
		end

	keep_head, remove_tail (n: INTEGER)
		do
			count := count - n
		end

	remove, remove_head, keep_tail (n: INTEGER)
		do
			put_code (code (n), 1)
			count := count - n
		end

	remove_substring (start_index, end_index: INTEGER)
		do
			remove (start_index)
		end

	adjust, left_adjust
		do
			remove (content_digest)
		end

	right_adjust
		do
			remove_tail (content_digest)
		end

end
