note
	description: "A linked list whose cells also know their left neighbour."

class TWO_WAY_LIST [G]

inherit
	LINKED_LIST [G]
		redefine
			new_cell
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature {LINKED_LIST} -- Implementation

	new_cell (v: G): BI_LINKABLE [G]
		do
			create Result.put (v)
		end

end
