class NATURAL_8_REF

inherit
	BASIC_INTEGER

feature

	item: NATURAL_8
		external
			"built_in"
		end

	set_item (v: NATURAL_8)
		external
			"built_in"
		end

	to_reference: NATURAL_8_REF
		do
			create Result
			Result.set_item (item)
		end

end
