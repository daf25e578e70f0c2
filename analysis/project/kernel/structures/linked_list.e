note
	description: "[
		A list that keeps each item in a cell.
		The analysis ignores numbers, so `cell_at` may be any cell. The cursor is `active`, `before` and `after`.
	]"

class LINKED_LIST [G]

inherit
	DYNAMIC_LIST [G]
		redefine
			first,
			before,
			after,
			cursor,
			go_to,
			copy,
			merge_left,
			merge_right
		end

create
	make, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature -- Initialization

	make
		do
			before := True
		end

	make_from_iterable (other: ITERABLE [G])
		do
			make
			across other as c loop
				link_after (count, new_cell (c.item))
			end
		end

feature -- Access

	first_element: detachable like new_cell

	last_element: like first_element
		do
			Result := cell_at (count)
		end

	active: like first_element

	before, after: BOOLEAN

	count: INTEGER

	index: INTEGER
		do
			Result := (before or after or active = cell_at (count)).to_integer
		end

	cursor: LINKED_LIST_CURSOR [G]
		do
			create Result.make (active, after, before)
		end

	first: G
		do
			Result := first_element.item
		end

	item: G
		do
			Result := active.item
		end

	i_th alias "[]" (i: INTEGER): G assign put_i_th
		do
			Result := cell_at (i).item
		end

	new_cursor: LINKED_LIST_ITERATION_CURSOR [G]
		do
			create Result.make (Current)
		end

feature -- Element change

	go_i_th (i: INTEGER)
		do
			active := cell_at (i)
			before := i < 1
			after := i > count
		end

	go_to (p: CURSOR)
		do
			if attached {LINKED_LIST_CURSOR [G]} p as place then
				active := place.active
				before := place.before
				after := place.after
			end
		end

	replace (v: G)
		do
			active.put (v)
		end

	put_i_th (v: G; i: INTEGER)
		do
			cell_at (i).put (v)
		end

	extend (v: G)
		do
			link_after (count, new_cell (v))
		end

	put_right (v: G)
		do
			link_after (index, new_cell (v))
		end

	put_left (v: G)
		do
			link_after (index - 1, new_cell (v))
		end

	put_front (v: G)
		local
			cell: like new_cell
		do
			cell := new_cell (v)
			cell.put_right (first_element)
			first_element := cell
			count_new_cell (cell)
		end

	merge_left, merge_right (other: like Current)
			-- Move the cells of `other` here.
		do
			if attached other.first_element as cell then
				other.last_element.put_right (active)
				if index < 1 then
					first_element := cell
				else
					active.put_right (cell)
				end
				count := count + other.count
				if off then
					active := cell
				end
				other.wipe_out
			end
		end

	copy (other: like Current)
		do
			if other /= Current then
				object_comparison := other.object_comparison
				wipe_out
				across other as c loop
					put_front (c.item)
				end
			end
		end

feature -- Removal

	remove
		do
			remove_right
			after := active = Void
		end

	remove_left, remove_right
		local
			previous: like first_element
		do
			if index <= 1 then
				first_element := first_element.right
				active := first_element
			else
				previous := cell_at (index - 1)
				previous.put_right (previous.right.right)
				active := previous.right
			end
			count := count - 1
		end

	wipe_out
		do
			first_element := Void
			count := 0
			go_i_th (0)
		end

feature {LINKED_LIST, LINKED_LIST_ITERATION_CURSOR} -- Implementation

	new_cell (v: G): LINKABLE [G]
		do
			create Result.put (v)
		end

	cell_at (i: INTEGER): like first_element
		local
			k: INTEGER
		do
			from
				Result := first_element
			until
				k >= i
			loop
				Result := Result.right
				k := k + 1
			end
		end

	link_after (i: INTEGER; cell: like new_cell)
		local
			previous: like first_element
		do
			if i < 1 then
				cell.put_right (first_element)
				first_element := cell
			else
				previous := cell_at (i)
				cell.put_right (previous.right)
				previous.put_right (cell)
			end
			count_new_cell (cell)
		end

	count_new_cell (cell: like new_cell)
			-- A cursor that is on no item may come to rest on the new `cell`.
		do
			count := count + 1
			if off then
				active := cell
			end
		end

end
