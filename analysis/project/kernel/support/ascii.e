note
	description: "The codes of characters."

class ASCII

feature

	character_set_size, last_ascii, first_printable, last_printable, letter_layout, case_diff, break, overflow: INTEGER
		external
			"built_in"
		ensure
			class
		end

	nul, esc, del, tabulation, line_feed, nl, carriage_return, cr, back_space, blank, sp: INTEGER
		external
			"built_in"
		ensure
			class
		end

	exclamation, doublequote, number_sign, dollar, percent, ampersand, singlequote, lcurly, rcurly, star, plus,
	comma, minus, dot, slash, colon, semicolon, lessthan, equal_sign, greaterthan, questmark, commercial_at,
	lbracket, backslash, rbracket, circumflex, underlined, grave_accent, opening_brace, bar, closing_brace,
	tilde: INTEGER
		external
			"built_in"
		ensure
			class
		end

	zero, one, two, three, four, five, six, seven, eight, nine: INTEGER
		external
			"built_in"
		ensure
			class
		end

	upper_a, upper_b, upper_c, upper_d, upper_e, upper_f, upper_g, upper_h, upper_i, upper_j, upper_k, upper_l,
	upper_m, upper_n, upper_o, upper_p, upper_q, upper_r, upper_s, upper_t, upper_u, upper_v, upper_w, upper_x,
	upper_y, upper_z: INTEGER
		external
			"built_in"
		ensure
			class
		end

	lower_a, lower_b, lower_c, lower_d, lower_e, lower_f, lower_g, lower_h, lower_i, lower_j, lower_k, lower_l,
	lower_m, lower_n, lower_o, lower_p, lower_q, lower_r, lower_s, lower_t, lower_u, lower_v, lower_w, lower_x,
	lower_y, lower_z: INTEGER
		external
			"built_in"
		ensure
			class
		end

end
