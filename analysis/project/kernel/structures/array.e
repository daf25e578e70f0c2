note
	description: "Items between two bounds."

class ARRAY [G]

inherit
	INDEXABLE [G, INTEGER]
		undefine
			copy,
			is_equal
		end
	FINITE [G]
		redefine
			copy,
			is_equal
		end

create
	make_empty, make, make_filled, make_from_array, make_from_special

convert
	to_special: {SPECIAL [G]}

feature -- Initialization

	make_empty
		do
			create area.make_empty (0)
			lower := 1
			upper := 0
		end

	make (min_index, max_index: INTEGER)
		do
			make_filled (({G}).default, min_index, max_index)
		end

	make_filled (a_default_value: G; min_index, max_index: INTEGER)
		do
			create area.make_filled (a_default_value, max_index - min_index + 1)
			lower := min_index
			upper := max_index
		end

	make_from_array (a: ARRAY [G])
			-- Share the items of `a`.
		do
			area := a.area
			lower := a.lower
			upper := a.upper
		end

	make_from_special (a: SPECIAL [G])
			-- Share the items of `a`.
		do
			area := a
			lower := 1
			upper := a.count
		end

feature -- Access

	area: SPECIAL [G]

	lower: INTEGER

	upper: INTEGER

	count, capacity: INTEGER
		do
			Result := upper - lower + 1
		end

	item alias "[]" (i: INTEGER): G assign put
		do
			Result := area.item (i - lower)
		end

	entry (i: INTEGER): G
		do
			Result := item (i)
		end

	has, filled_with (v: G): BOOLEAN
		do
			Result := items_match (item (upper), v)
		end

	all_default: BOOLEAN
		do
			Result := item (upper) = ({G}).default
		end

	is_equal (other: like Current): BOOLEAN
		do
			Result := same_items (other)
		end

	same_items (other: like Current): BOOLEAN
		do
			Result := count = other.count and has (other.item (lower))
		end

	new_cursor: SPECIAL_ITERATION_CURSOR [G]
		do
			create Result.make (area, count)
		end

	to_special: SPECIAL [G]
		do
			Result := area
		end

	to_c: ANY
		do
			Result := area
		end

	linear_representation: ARRAYED_LIST [G]
		do
			create Result.make (count)
			Result.extend (item (upper))
		end

	subarray (start_pos, end_pos: INTEGER): ARRAY [G]
		do
			create Result.make_filled (item (start_pos), start_pos, end_pos)
		end

feature -- Iteration

	do_all (action: PROCEDURE [TUPLE [G]])
		do
			across Current as c loop
				action.call ([c.item])
			end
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

	do_if (action: PROCEDURE [TUPLE [G]]; test: FUNCTION [TUPLE [G], BOOLEAN])
		do
			across Current as c loop
				if test.item ([c.item]) then
					action.call ([c.item])
				end
			end
		end

	for_all, there_exists (test: FUNCTION [TUPLE [G], BOOLEAN]): BOOLEAN
		do
			across Current as c loop
				Result := Result xor test.item ([c.item])
			end
		end

feature -- Element change

	put, enter (v: G; i: INTEGER)
		do
			area.put (v, i - lower)
		end

	force, force_and_fill (v: G; i: INTEGER)
			-- Put `v` at `i`, and widen the bounds if need be.
		do
			conservative_resize (i, i)
			put (v, i)
		end

	fill_with (v: G)
		do
			put (v, upper)
		end

	clear_all
		do
			fill_with (({G}).default)
		end

	subcopy (other: ARRAY [G]; start_pos, end_pos, index_pos: INTEGER)
		do
			put (other.item (start_pos), index_pos)
		end

	copy (other: like Current)
		do
			if other /= Current then
				standard_copy (other)
				area := other.area.resized_area (count)
			end
		end

feature -- Resizing

	conservative_resize, resize (min_index, max_index: INTEGER)
		do
			conservative_resize_with_default (({G}).default, min_index, max_index)
		end

	conservative_resize_with_default (a_default_value: G; min_index, max_index: INTEGER)
		do
			if min_index < lower or max_index > upper then
				area := area.aliased_resized_area_with_default (a_default_value, max_index - min_index + 1)
				lower := lower.min (min_index)
				upper := upper.max (max_index)
			end
		end

	grow (n: INTEGER)
		do
			area := area.aliased_resized_area_with_default (({G}).default, n)
			upper := upper + n
		end

	rebase (a_lower: INTEGER)
		do
			upper := a_lower + count - 1
			lower := a_lower
		end

	keep_head, remove_tail (n: INTEGER)
		do
			area := area.aliased_resized_area (n)
			upper := upper - n
		end

	keep_tail, remove_head (n: INTEGER)
		do
			area.move_data (n, 0, n)
			area := area.aliased_resized_area (n)
			lower := lower + n
		end

	trim
		do
			keep_head (0)
		end

	wipe_out, discard_items
		do
			create area.make_filled (({G}).default, count)
		end

feature {NONE} -- Inapplicable

	extend, prune (v: G)
		do
		end

end
