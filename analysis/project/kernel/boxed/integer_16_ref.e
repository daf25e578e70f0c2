class INTEGER_16_REF

inherit
	BASIC_INTEGER

feature

	item: INTEGER_16
		external
			"built_in"
		end

	set_item (v: INTEGER_16)
		external
			"built_in"
		end

	to_reference: INTEGER_16_REF
		do
			create Result
			Result.set_item (item)
		end

end
