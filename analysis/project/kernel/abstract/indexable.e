note
	description: "Numbered items that can be replaced."

deferred class INDEXABLE [G, H -> INTEGER]

inherit
	READABLE_INDEXABLE [G]
	TABLE [G, INTEGER]
		rename
			valid_key as valid_index,
			force as put
		end

feature

	item alias "[]" (i: INTEGER): G assign put
		deferred
		end

	at alias "@" (i: INTEGER): G assign put
		do
			Result := item (i)
		end

	put (v: G; i: INTEGER)
		deferred
		end

	valid_index (i: INTEGER): BOOLEAN
		do
			Result := lower <= i and i <= upper
		end

end
