note
	description: "A container to which items can be added."

deferred class COLLECTION [G]

inherit
	CONTAINER [G]

feature

	extendible, prunable: BOOLEAN
		do
			Result := True
		end

	is_inserted (v: G): BOOLEAN
		do
			Result := has (v)
		end

	extend (v: G)
		deferred
		end

	prune (v: G)
		deferred
		end

	prune_all (v: G)
		do
			from
			until
				not has (v)
			loop
				prune (v)
			end
		end

	fill (other: CONTAINER [G])
			-- Moves the cursor of `other`, where it is its own linear representation.
		do
			across other as c loop
				extend (c.item)
			end
			other.linear_representation.traverse_with_cursor
		end

	wipe_out
		deferred
		end

end
