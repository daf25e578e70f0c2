note
	description: "Writes reals with some number of decimals."

class FORMAT_DOUBLE

inherit
	FORMAT_INTEGER
		rename
			make as make_with_width,
			formatted as formatted_integer
		end

create
	make

feature

	decimals: INTEGER

	zero_not_shown, trailing_zeros_shown: BOOLEAN

	make (w, d: INTEGER)
		do
			width := w
			decimals := d
		end

	set_decimals (d: INTEGER)
		do
			decimals := d
		end

	decimal: CHARACTER

	after_decimal_separate: BOOLEAN

	point_decimal, comma_decimal
		do
			decimal := decimal.next
		end

	separate_after_decimal, no_separate_after_decimal
		do
			after_decimal_separate := not after_decimal_separate
		end

	show_zero, hide_zero
		do
			zero_not_shown := not zero_not_shown
		end

	show_trailing_zeros, hide_trailing_zeros
		do
			trailing_zeros_shown := not trailing_zeros_shown
		end

	formatted (d: DOUBLE): STRING
		do
			Result := formatted_integer (decimals)
		end

end
