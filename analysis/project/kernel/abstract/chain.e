note
	description: "A sequence whose items are numbered from 1."

deferred class CHAIN [G]

inherit
	CURSOR_STRUCTURE [G]
	SEQUENCE [G]
	INDEXABLE [G, INTEGER]
		rename
			item as i_th alias "[]",
			put as put_i_th
		end

feature -- Access

	first: G
		do
			Result := i_th (1)
		end

	last: G
		do
			Result := i_th (count)
		end

	lower: INTEGER = 1

	upper: INTEGER
		do
			Result := count
		end

	has (v: G): BOOLEAN
		do
			Result := items_match (i_th (count), v)
		end

	put (v: G)
		do
			replace (v)
		end

	swap (i: INTEGER)
		local
			v: G
		do
			v := item
			replace (i_th (i))
			put_i_th (v, i)
		end

	duplicate (n: INTEGER): like Current
		deferred
		end

feature -- Cursor

	isfirst: BOOLEAN
		do
			Result := index = 1
		end

	islast: BOOLEAN
		do
			Result := index = count
		end

	valid_cursor_index (i: INTEGER): BOOLEAN
		do
			Result := 0 <= i and i <= count + 1
		end

	cursor: CURSOR
		do
			create Result.make (index)
		end

	valid_cursor (p: CURSOR): BOOLEAN
		do
			Result := valid_cursor_index (p.index)
		end

	go_i_th (i: INTEGER)
			-- The postcondition tells the analysis that this can put a saved `index` back.
		deferred
		ensure
			index = i
		end

	go_to (p: CURSOR)
		do
			go_i_th (p.index)
		end

	move (i: INTEGER)
		do
			go_i_th (index + i)
		end

	start
		do
			go_i_th (1)
		end

	finish
		do
			go_i_th (count)
		end

	forth
		do
			move (1)
		end

	back
		do
			move (-1)
		end

end
