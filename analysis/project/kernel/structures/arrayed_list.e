note
	description: "A list that keeps its items in one block."

class ARRAYED_LIST [G]

inherit
	DYNAMIC_LIST [G]
		redefine
			copy,
			use_cursor_of,
			serve_arrayed_list
		end

create
	make, make_filled, make_from_array, make_from_iterable

convert
	make_from_iterable ({ARRAY [G]})

feature -- Initialization

	make (n: INTEGER)
		do
			create area_v2.make_empty (n)
			index := 0
		end

	make_filled (n: INTEGER)
		do
			create area_v2.make_filled (({G}).default, n)
			index := 0
		end

	make_from_array (a: ARRAY [G])
			-- Share the items of `a`.
		do
			area_v2 := a.area
			index := 0
		end

	make_from_iterable (other: ITERABLE [G])
		do
			make (0)
			across other as c loop
				area_v2.extend (c.item)
			end
		end

feature -- Access

	area_v2: SPECIAL [G]

	area: SPECIAL [G]
		do
			Result := area_v2
		end

	index: INTEGER

	count: INTEGER
		do
			Result := area_v2.count
		end

	capacity: INTEGER
		do
			Result := area_v2.capacity
		end

	item: G
		do
			Result := area_v2.item (index - 1)
		end

	i_th alias "[]" (i: INTEGER): G assign put_i_th
		do
			Result := area_v2.item (i - 1)
		end

	new_cursor: SPECIAL_ITERATION_CURSOR [G]
		do
			create Result.make (area_v2, count)
		end

	to_array: ARRAY [G]
			-- An array that shares the items of this list.
		do
			create Result.make_from_special (area_v2)
		end

	do_all_with_index (action: PROCEDURE [TUPLE [G, INTEGER]])
		do
			across Current as c loop
				action.call ([c.item, c.target_index])
			end
		end

	do_if_with_index (action: PROCEDURE [TUPLE [G, INTEGER]]; test: FUNCTION [TUPLE [G, INTEGER], BOOLEAN])
		do
			across Current as c loop
				if test.item ([c.item, c.target_index]) then
					action.call ([c.item, c.target_index])
				end
			end
		end

	all_default: BOOLEAN
		do
			Result := area_v2.all_default (0, count)
		end

feature -- Element change

	go_i_th (i: INTEGER)
		do
			index := i
		end

	replace (v: G)
		do
			area_v2.put (v, index - 1)
		end

	put_i_th (v: G; i: INTEGER)
		do
			area_v2.put (v, i - 1)
		end

	extend (v: G)
		do
			grow (count + 1)
			area_v2.extend (v)
		end

	put_right (v: G)
		do
			grow (count + 1)
			area_v2.extend (v)
		end

	put_front, put_left (v: G)
		do
			put_right (v)
			index := index + 1
		end

	grow, resize (n: INTEGER)
		do
			if n > capacity then
				area_v2 := area_v2.aliased_resized_area (n)
			end
		end

	trim
		do
			area_v2 := area_v2.aliased_resized_area (count)
		end

	copy (other: like Current)
		do
			if other /= Current then
				standard_copy (other)
				area_v2 := other.area_v2.resized_area (count)
			end
		end

feature -- Removal

	remove, remove_right
		do
			area_v2.remove_head (1)
		end

	remove_left
		do
			area_v2.remove_head (1)
			index := index - 1
		end

	wipe_out
		do
			area_v2.wipe_out
			index := 0
		end

feature {SEQUENCE} -- Implementation

	use_cursor_of (s: SEQUENCE [G])
		do
			s.serve_arrayed_list
		end

	serve_arrayed_list
			-- One block is copied into another at once.
		do
		end

end
