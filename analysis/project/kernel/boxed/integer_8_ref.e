class INTEGER_8_REF

inherit
	BASIC_INTEGER

feature

	item: INTEGER_8
		external
			"built_in"
		end

	set_item (v: INTEGER_8)
		external
			"built_in"
		end

	to_reference: INTEGER_8_REF
		do
			create Result
			Result.set_item (item)
		end

end
