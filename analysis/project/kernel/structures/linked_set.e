class LINKED_SET [G]

inherit
	LINEAR_SUBSET [G]
		undefine
			copy,
			is_equal
		end
	LINKED_LIST [G]
		redefine
			put,
			extend
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature

	put, extend (v: G)
		do
			if not has (v) then
				put_right (v)
			end
		end

end
