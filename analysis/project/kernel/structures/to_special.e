note
	description: "Objects that keep items in one block."

class TO_SPECIAL [T]

create
	make_empty_area, make_filled_area

feature

	make_empty_area (n: INTEGER)
		do
			create area.make_empty (n)
		end

	make_filled_area (v: T; n: INTEGER)
		do
			create area.make_filled (v, n)
		end

	area: SPECIAL [T]

	set_area (other: like area)
		do
			area := other
		end

	item alias "[]", at alias "@" (i: INTEGER): T assign put
		do
			Result := area [i]
		end

	valid_index (i: INTEGER): BOOLEAN
		do
			Result := area.valid_index (i)
		end

	put (v: T; i: INTEGER)
		do
			area [i] := v
		end

end
