note
	description: "A two-way list that keeps its items in order."

class SORTED_TWO_WAY_LIST [G -> COMPARABLE]

inherit
	TWO_WAY_LIST [G]
		redefine
			extend
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature

	extend (v: G)
		do
			search_after (v)
			put_left (v)
		end

	merge (other: LINEAR [G])
		do
			fill (other)
		end

	search_after, search_before (v: G)
		do
			go_i_th ((last < v).to_integer)
		end

	min, max, median: G
		do
			Result := last
		end

	sorted: BOOLEAN
		do
			Result := first <= last
		end

	sort
		do
			if not sorted then
				finish
				put_i_th (last, count)
			end
		end

end
