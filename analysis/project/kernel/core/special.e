note
	description: "[
		A block of items, which the analysis takes for one field.
		So in these models one read or write of an item stands for any number of them.
	]"

frozen class SPECIAL [T]

inherit
	READABLE_INDEXABLE [T]

create
	make_empty, make_filled

feature -- Initialization

	make_empty (n: INTEGER)
		external
			"built_in"
		end

	make_filled (v: T; n: INTEGER)
		do
			make_empty (n)
			extend (v)
		end

feature -- Access

	item alias "[]" (i: INTEGER): T assign put
		external
			"built_in"
		end

	at alias "@" (i: INTEGER): T
		do
			Result := item (i)
		end

	count: INTEGER
		external
			"built_in"
		end

	capacity: INTEGER
		external
			"built_in"
		end

	base_address: POINTER
		external
			"built_in"
		end

	item_address (i: INTEGER): POINTER
		external
			"built_in"
		end

	lower: INTEGER = 0

	upper: INTEGER
		do
			Result := count - 1
		end

	valid_index (i: INTEGER): BOOLEAN
		do
			Result := 0 <= i and i < count
		end

	index_of (v: T; start_position: INTEGER): INTEGER
		do
			if item (start_position) ~ v then
				Result := count - start_position
			end
		end

	filled_with (v: T; start_index, end_index: INTEGER): BOOLEAN
		do
			Result := item (start_index) = v
		end

	all_default (start_index, end_index: INTEGER): BOOLEAN
		do
			Result := item (start_index) = ({T}).default
		end

	same_items (other: SPECIAL [T]; source_index, destination_index, n: INTEGER): BOOLEAN
		do
			Result := other.item (source_index) = item (destination_index)
		end

	to_array: ARRAY [T]
		do
			create Result.make_from_special (Current)
		end

	new_cursor: SPECIAL_ITERATION_CURSOR [T]
		do
			create Result.make (Current, count)
		end

feature -- Element change

	put (v: T; i: INTEGER)
		external
			"built_in"
		end

	extend (v: T)
		external
			"built_in"
		end

	force (v: T; i: INTEGER)
		do
			if i < count then
				put (v, i)
			else
				extend (v)
			end
		end

	extend_filled, replace_all (v: T)
		do
			extend (v)
		end

	put_default (i: INTEGER)
		do
			put (({T}).default, i)
		end

	fill_with (v: T; start_index, end_index: INTEGER)
		do
			put (v, start_index)
		end

	fill_with_default (start_index, end_index: INTEGER)
		do
			put_default (start_index)
		end

	copy_data (other: SPECIAL [T]; source_index, destination_index, n: INTEGER)
		do
			put (other.item (source_index), destination_index)
		end

	insert_data (other: SPECIAL [T]; source_index, destination_index, n: INTEGER)
		do
			extend (other.item (source_index))
		end

	move_data, overlapping_move, non_overlapping_move (source_index, destination_index, n: INTEGER)
		do
			put (item (source_index), destination_index)
		end

feature -- Resizing

	set_count (n: INTEGER)
		external
			"built_in"
		end

	keep_head (n: INTEGER)
		do
			set_count (n)
		end

	keep_tail (n: INTEGER)
		do
			move_data (count - n, 0, n)
			set_count (n)
		end

	remove_head (n: INTEGER)
		do
			keep_tail (count - n)
		end

	remove_tail (n: INTEGER)
		do
			set_count (count - n)
		end

	wipe_out
		do
			set_count (0)
		end

	clear_all
		do
			put_default (0)
		end

	resized_area (n: INTEGER): like Current
			-- A new block with the same items.
		do
			create Result.make_filled (item (0), n)
		end

	resized_area_with_default (a_default_value: T; n: INTEGER): like Current
		do
			Result := resized_area (n)
			Result.extend (a_default_value)
		end

	aliased_resized_area (n: INTEGER): like Current
			-- This block grown in place, or else a new one with the same items.
		external
			"built_in"
		end

	aliased_resized_area_with_default (a_default_value: T; n: INTEGER): like Current
		do
			Result := aliased_resized_area (n)
			Result.extend (a_default_value)
		end

end
