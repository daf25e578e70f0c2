note
	description: "The codes by which the converters from strings tell the numeric types apart."

class NUMERIC_INFORMATION

feature

	type_no_limitation, type_integer_8, type_integer_16, type_integer, type_integer_32, type_integer_64: INTEGER
		external
			"built_in"
		ensure
			class
		end

	type_natural_8, type_natural_16, type_natural, type_natural_32, type_natural_64, type_real, type_double: INTEGER
		external
			"built_in"
		ensure
			class
		end

	integer_type_valid, natural_type_valid, integer_natural_type_valid,
	real_double_type_valid (type: INTEGER): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

end
