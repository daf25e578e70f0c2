note
	description: "What the queues that keep their items in one block have in common."

deferred class ARRAYED_DISPENSER [G]

inherit
	DISPENSER [G]
		redefine
			copy,
			is_equal
		end

feature

	make (n: INTEGER)
		do
			create area.make_empty (n)
			count := 0
		end

	area: SPECIAL [G]

	count: INTEGER

	capacity: INTEGER
		do
			Result := area.capacity
		end

	item: G
		do
			Result := area.item (count)
		end

	has (v: G): BOOLEAN
		do
			Result := items_match (item, v)
		end

	is_equal (other: like Current): BOOLEAN
		do
			Result := has (other.item)
		end

	new_cursor: SPECIAL_ITERATION_CURSOR [G]
		do
			create Result.make (area, count)
		end

	linear_representation: ARRAYED_LIST [G]
		do
			create Result.make (count)
			Result.extend (item)
		end

	put, extend, force (v: G)
		do
			if count >= capacity then
				area := area.aliased_resized_area (count + 1)
			end
			area.force (v, count)
			count := count + 1
		end

	append (s: SEQUENCE [G])
		do
			fill (s)
		end

	replace (v: G)
		do
			area.put (v, count)
		end

	remove
		do
			area.move_data (1, 0, count)
			count := count - 1
		end

	prune (v: G)
		do
			if has (v) then
				remove
			end
		end

	wipe_out
		do
			area.wipe_out
			count := 0
		end

	trim
		do
			area := area.aliased_resized_area (count)
		end

	copy (other: like Current)
		do
			if other /= Current then
				standard_copy (other)
				area := other.area.resized_area (count)
			end
		end

end
