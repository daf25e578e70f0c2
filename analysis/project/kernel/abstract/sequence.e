note
	description: "A finite sequence with a cursor."

deferred class SEQUENCE [G]

inherit
	ACTIVE [G]
	BILINEAR [G]
	FINITE [G]

feature

	force (v: G)
		do
			extend (v)
		end

	append (s: SEQUENCE [G])
			-- Reads `s` before it writes, so that `s` may be this sequence.
		local
			v: G
		do
			v := s.new_cursor.item
			from
			until
				count > index
			loop
				extend (v)
			end
			use_cursor_of (s)
		end

feature {SEQUENCE} -- Implementation

	use_cursor_of (s: SEQUENCE [G])
		do
			if s /= Current then
				s.traverse_with_cursor
			end
		end

	serve_arrayed_list
			-- Be appended to an ARRAYED_LIST.
		do
			traverse_with_cursor
		end

end
