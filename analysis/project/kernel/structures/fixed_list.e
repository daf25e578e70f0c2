class FIXED_LIST [G]

inherit
	ARRAYED_LIST [G]

create
	make, make_filled, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

end
