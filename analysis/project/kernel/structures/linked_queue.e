class LINKED_QUEUE [G]

inherit
	QUEUE [G]
		undefine
			copy,
			is_equal
		end
	LINKED_LIST [G]
		redefine
			item,
			put,
			remove,
			linear_representation
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature

	item: G
		do
			Result := first_element.item
		end

	put (v: G)
		do
			extend (v)
		end

	remove
		do
			first_element := first_element.right
			active := first_element
			count := count - 1
		end

	linear_representation: ARRAYED_LIST [G]
		do
			create Result.make_from_iterable (Current)
		end

end
