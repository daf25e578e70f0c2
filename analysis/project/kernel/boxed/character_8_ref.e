class CHARACTER_8_REF

inherit
	BASIC_CHARACTER

feature

	item: CHARACTER_8
		external
			"built_in"
		end

	set_item (v: CHARACTER_8)
		external
			"built_in"
		end

	to_reference: CHARACTER_8_REF
		do
			create Result
			Result.set_item (item)
		end

end
