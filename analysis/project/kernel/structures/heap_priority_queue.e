class HEAP_PRIORITY_QUEUE [G -> COMPARABLE]

inherit
	PRIORITY_QUEUE [G]
		undefine
			copy,
			is_equal
		end
	ARRAYED_DISPENSER [G]

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature

	make_from_iterable (other: ITERABLE [G])
		do
			make (0)
			across other as c loop
				extend (c.item)
			end
		end

end
