class INTEGER_32_REF

inherit
	BASIC_INTEGER

feature

	item: INTEGER_32
		external
			"built_in"
		end

	set_item (v: INTEGER_32)
		external
			"built_in"
		end

	to_reference: INTEGER_32_REF
		do
			create Result
			Result.set_item (item)
		end

end
