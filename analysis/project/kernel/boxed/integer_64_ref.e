class INTEGER_64_REF

inherit
	BASIC_INTEGER

feature

	item: INTEGER_64
		external
			"built_in"
		end

	set_item (v: INTEGER_64)
		external
			"built_in"
		end

	to_reference: INTEGER_64_REF
		do
			create Result
			Result.set_item (item)
		end

end
