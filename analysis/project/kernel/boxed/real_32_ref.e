class REAL_32_REF

inherit
	BASIC_REAL

feature

	item: REAL_32
		external
			"built_in"
		end

	set_item (v: REAL_32)
		external
			"built_in"
		end

	to_reference: REAL_32_REF
		do
			create Result
			Result.set_item (item)
		end

end
