note
	description: "What Unicode says about a character."

class CHARACTER_PROPERTY

create
	make

feature

	make
		do
		end

	is_alpha, is_digit, is_hexa_digit, is_lower, is_upper, is_title, is_space, is_punctuation,
	is_control (c: CHARACTER_32): BOOLEAN
		external
			"built_in"
		end

	to_lower, to_upper, to_title (c: CHARACTER_32): CHARACTER_32
		external
			"built_in"
		end

end
