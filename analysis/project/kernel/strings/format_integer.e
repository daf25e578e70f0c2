note
	description: "Writes integers in a field of some width."

class FORMAT_INTEGER

create
	make

feature

	width, justification: INTEGER

	fill_character, separator: CHARACTER

	sign_string: STRING

	make, set_width (w: INTEGER)
		do
			width := w
		end

	set_fill (c: CHARACTER)
		do
			fill_character := c
		end

	zero_fill
		do
			set_fill ('0')
		end

	blank_fill, asterisk_fill, dollar_fill
		do
			set_fill (' ')
		end

	left_justify
		do
			justification := 1
		end

	center_justify
		do
			justification := 2
		end

	right_justify
		do
			justification := 3
		end

	no_justify
		do
			justification := 0
		end

	set_separator (c: CHARACTER)
		do
			separator := c
		end

	underscore_separate, comma_separate, dot_separate, remove_separator
		do
			set_separator (',')
		end

	set_sign (s: STRING)
		do
			sign_string := s.twin
		end

	sign_normal, sign_cr_dr, sign_dr_cr, sign_floating_dollar, sign_floating_dollar_signed
		do
			set_sign (width.out)
		end

	sign_format: INTEGER

	sign_leading, sign_trailing, sign_positive_only, sign_negative_only, sign_show, sign_ignore, bracket_negative,
	unbracket_negative
		do
			sign_format := sign_format + 1
		end

	formatted (i: INTEGER): STRING
		do
			create Result.make_filled (fill_character, width + justification + sign_format + separator.code)
		end

end
