class NATURAL_32_REF

inherit
	BASIC_INTEGER

feature

	item: NATURAL_32
		external
			"built_in"
		end

	set_item (v: NATURAL_32)
		external
			"built_in"
		end

	to_reference: NATURAL_32_REF
		do
			create Result
			Result.set_item (item)
		end

end
