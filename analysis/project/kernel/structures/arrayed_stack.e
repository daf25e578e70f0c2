class ARRAYED_STACK [G]

inherit
	STACK [G]
		undefine
			copy,
			is_equal
		end
	ARRAYED_LIST [G]
		redefine
			put,
			extend,
			remove,
			linear_representation
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature

	put, extend (v: G)
		do
			put_left (v)
		end

	remove
		do
			area_v2.remove_tail (1)
			index := index - 1
		end

	linear_representation: ARRAYED_LIST [G]
		do
			create Result.make_from_iterable (Current)
		end

end
