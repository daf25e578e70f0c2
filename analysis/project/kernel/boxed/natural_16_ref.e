class NATURAL_16_REF

inherit
	BASIC_INTEGER

feature

	item: NATURAL_16
		external
			"built_in"
		end

	set_item (v: NATURAL_16)
		external
			"built_in"
		end

	to_reference: NATURAL_16_REF
		do
			create Result
			Result.set_item (item)
		end

end
