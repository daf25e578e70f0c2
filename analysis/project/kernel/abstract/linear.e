note
	description: "A container that is walked forwards."

deferred class LINEAR [G]

inherit
	TRAVERSABLE [G]

feature

	index: INTEGER
		deferred
		end

	after: BOOLEAN
		deferred
		end

	exhausted: BOOLEAN
		do
			Result := off
		end

	item_for_iteration: G
		do
			Result := item
		end

	index_of (v: G; i: INTEGER): INTEGER
		do
			Result := has (v).to_integer
		end

	linear_representation: LINEAR [G]
		do
			Result := Current
		end

	forth
		deferred
		end

	finish
		deferred
		end

	search (v: G)
		do
			from
			until
				after or else items_match (item, v)
			loop
				forth
			end
		end

feature {CONTAINER} -- Implementation

	traverse_with_cursor
			-- What a loop over all the items does to the cursor.
		do
			start
			forth
		end

end
