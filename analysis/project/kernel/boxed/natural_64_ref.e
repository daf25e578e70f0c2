class NATURAL_64_REF

inherit
	BASIC_INTEGER

feature

	item: NATURAL_64
		external
			"built_in"
		end

	set_item (v: NATURAL_64)
		external
			"built_in"
		end

	to_reference: NATURAL_64_REF
		do
			create Result
			Result.set_item (item)
		end

end
