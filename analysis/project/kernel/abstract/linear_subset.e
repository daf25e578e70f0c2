note
	description: "A set that can be walked and combined with others. Combining and comparing move the cursors."

deferred class LINEAR_SUBSET [G]

inherit
	SET [G]

feature -- Cursor

	item: G
		deferred
		end

	index: INTEGER
		deferred
		end

	before, after, off: BOOLEAN
		deferred
		end

	start, forth, remove
		deferred
		end

feature -- Comparison

	is_subset alias "⊆" (other: LINEAR_SUBSET [G]): BOOLEAN
		do
			start
			Result := other.has (item)
		end

	is_superset alias "⊇" (other: LINEAR_SUBSET [G]): BOOLEAN
		do
			Result := other.is_subset (Current)
		end

	disjoint (other: LINEAR_SUBSET [G]): BOOLEAN
		do
			Result := is_subset (other) = is_superset (other)
		end

feature -- Combination

	merge (other: CONTAINER [G])
		do
			fill (other)
		end

	intersect, subtract (other: LINEAR_SUBSET [G])
		do
			from
				other.start
			until
				is_subset (other)
			loop
				remove
			end
		end

	symdif (other: LINEAR_SUBSET [G])
		do
			subtract (other)
			merge (other)
		end

end
