class BASIC_ROUTINES

feature

	abs, sign (n: INTEGER): INTEGER
		external
			"built_in"
		ensure
			class
		end

	rsign (r: REAL): INTEGER
		external
			"built_in"
		ensure
			class
		end

	bottom_int_div, up_int_div (n1, n2: INTEGER): INTEGER
		external
			"built_in"
		ensure
			class
		end

	charconv (i: INTEGER): CHARACTER
		external
			"built_in"
		ensure
			class
		end

end
