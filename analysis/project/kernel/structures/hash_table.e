note
	description: "Items found by the hash code of a key."

class HASH_TABLE [G, K -> detachable HASHABLE]

inherit
	TABLE [G, K]
		rename
			extend as collection_extend,
			has as has_item
		undefine
			copy,
			is_equal
		end
	FINITE [G]
		rename
			has as has_item
		redefine
			copy,
			is_equal
		end
	TABLE_ITERABLE [G, K]
		undefine
			copy,
			is_equal
		end

create
	make, make_equal, make_from_iterable_tuples

convert
	make_from_iterable_tuples ({ARRAY [TUPLE [G, K]]})

feature -- Initialization

	make (n: INTEGER)
		do
			create content.make_empty (n)
			create keys.make_empty (n)
			count := 0
			start
		end

	make_equal (n: INTEGER)
		do
			make (n)
			compare_objects
		end

	make_from_iterable_tuples (other: ITERABLE [TUPLE [value: G; key: K]])
		do
			make (0)
			across other as c loop
				extend (c.item.value, c.item.key)
			end
		end

feature -- Access

	content: SPECIAL [G]

	keys: SPECIAL [K]

	count: INTEGER

	capacity: INTEGER
		do
			Result := keys.capacity
		end

	item alias "[]" (key: K): detachable G assign force
		do
			if has (key) then
				Result := content.item (count)
			end
		end

	at alias "@" (key: K): detachable G assign force
		do
			Result := item (key)
		end

	definite_item (key: K): G
		do
			Result := content.item (has (key).to_integer)
		end

	has (key: K): BOOLEAN
		do
			Result := key.hash_code > count and then same_keys (keys.item (count), key)
		end

	has_key (key: K): BOOLEAN
			-- Like `has`, but it also sets `found_item`, as the real one does.
		do
			search (key)
			Result := found
		end

	has_item (v: G): BOOLEAN
		do
			Result := items_match (content.item (count), v)
		end

	valid_key (key: K): BOOLEAN
		do
			Result := True
		end

	same_keys (a, b: K): BOOLEAN
		do
			Result := a ~ b
		end

	is_equal (other: like Current): BOOLEAN
		do
			Result := has (other.key_for_iteration) and has_item (other.item_for_iteration) and count = other.count
		end

	disjoint (other: HASH_TABLE [G, K]): BOOLEAN
		do
			Result := not has (other.key_for_iteration)
		end

	current_keys: ARRAY [K]
		do
			create Result.make_filled (keys.item (count), 1, count)
		end

	linear_representation: ARRAYED_LIST [G]
		do
			create Result.make (count)
			Result.extend (content.item (count))
		end

	new_cursor: HASH_TABLE_ITERATION_CURSOR [G, K]
		do
			create Result.make (Current)
		end

feature -- Searching

	found_item: detachable G

	control: INTEGER

	found, not_found, inserted, conflict, replaced, removed: BOOLEAN
		do
			Result := control > 0
		end

	search (key: K)
		do
			found_item := item (key)
			control := has (key).to_integer
		end

feature -- Cursor

	iteration_position: INTEGER

	item_for_iteration: G
		do
			Result := content.item (iteration_position)
		end

	key_for_iteration: K
		do
			Result := keys.item (iteration_position)
		end

	after, off: BOOLEAN
		do
			Result := iteration_position >= count
		end

	cursor: CURSOR
		do
			create Result.make (iteration_position)
		end

	valid_cursor (c: CURSOR): BOOLEAN
		do
			Result := c.index < count
		end

	go_to (c: CURSOR)
		do
			iteration_position := c.index
		end

	start
		do
			iteration_position := 0
		end

	forth
		do
			iteration_position := iteration_position + 1
		end

feature -- Element change

	put (new: G; key: K)
		do
			if not has (key) then
				extend (new, key)
			end
			search (key)
		end

	force (new: G; key: K)
		do
			search (key)
			if found then
				content.put (new, count)
			else
				extend (new, key)
			end
		end

	extend (new: G; key: K)
		do
			accommodate (count + 1)
			content.extend (new)
			keys.extend (key)
			count := count + 1
			control := count + 1
		end

	replace (new: G; key: K)
		do
			search (key)
			if found then
				content.put (new, count)
			end
		end

	replace_key (new_key, old_key: K)
		do
			search (old_key)
			if found then
				keys.put (new_key, count)
				forth
			end
		end

	merge (other: HASH_TABLE [G, K])
		do
			across other as c loop
				force (c.item, c.key)
			end
		end

	accommodate (n: INTEGER)
		do
			if n > capacity then
				content := content.resized_area (n)
				keys := keys.resized_area (n)
				forth
			end
		end

	copy (other: like Current)
		do
			if other /= Current then
				standard_copy (other)
				content := other.content.resized_area (count)
				keys := other.keys.resized_area (count)
			end
		end

feature -- Removal

	remove (key: K)
		do
			search (key)
			if found then
				content.put_default (count)
				keys.put_default (count)
				count := count - 1
				forth
			end
		end

	prune (v: G)
		do
			if has_item (v) then
				remove (key_for_iteration)
			end
		end

	wipe_out, clear_all
		do
			content.wipe_out
			keys.wipe_out
			found_item := ({G}).default
			count := 0
			control := 0
			start
		end

feature {NONE} -- Inapplicable

	collection_extend (v: G)
		do
		end

end
