class REAL_64_REF

inherit
	BASIC_REAL

feature

	item: REAL_64
		external
			"built_in"
		end

	set_item (v: REAL_64)
		external
			"built_in"
		end

	to_reference: REAL_64_REF
		do
			create Result
			Result.set_item (item)
		end

end
