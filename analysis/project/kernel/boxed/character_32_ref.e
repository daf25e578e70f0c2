class CHARACTER_32_REF

inherit
	BASIC_CHARACTER

feature

	item: CHARACTER_32
		external
			"built_in"
		end

	set_item (v: CHARACTER_32)
		external
			"built_in"
		end

	to_reference: CHARACTER_32_REF
		do
			create Result
			Result.set_item (item)
		end

end
