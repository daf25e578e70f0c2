class LINKED_PRIORITY_QUEUE [G -> COMPARABLE]

inherit
	PRIORITY_QUEUE [G]
		undefine
			copy,
			is_equal
		end
	SORTED_TWO_WAY_LIST [G]
		redefine
			item,
			put,
			remove
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature

	item: G
		do
			Result := last
		end

	put (v: G)
		do
			extend (v)
		end

	remove
		do
			finish
			remove_left
		end

end
