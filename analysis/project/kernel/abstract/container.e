note
	description: "Something that holds items."

deferred class CONTAINER [G]

inherit
	ITERABLE [G]

feature

	has (v: G): BOOLEAN
		deferred
		end

	is_empty: BOOLEAN
		deferred
		end

	empty: BOOLEAN
		do
			Result := is_empty
		end

	linear_representation: LINEAR [G]
		deferred
		end

	object_comparison: BOOLEAN
			-- Do searches use `~` and not `=`?

	changeable_comparison_criterion: BOOLEAN
		do
			Result := True
		end

	compare_objects
		do
			object_comparison := True
		end

	compare_references
		do
			object_comparison := False
		end

feature {NONE} -- Implementation

	items_match (u, v: G): BOOLEAN
		do
			if object_comparison then
				Result := u ~ v
			else
				Result := u = v
			end
		end

end
