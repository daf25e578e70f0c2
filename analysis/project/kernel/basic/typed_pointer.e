note
	description: "The address of a G, as `$x` gives it."

frozen expanded class TYPED_POINTER [G]

convert
	to_pointer: {POINTER}

feature

	item, to_pointer: POINTER
		external
			"built_in"
		end

	is_default_pointer: BOOLEAN
		external
			"built_in"
		end

	plus alias "+" (offset: INTEGER): POINTER
		external
			"built_in"
		end

end
