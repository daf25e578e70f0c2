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

	blank_fill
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

	set_sign (s: STRING)
		do
			sign_string := s
		end

	formatted (i: INTEGER): STRING
		do
			create Result.make_filled (fill_character, width + justification)
		end

end
