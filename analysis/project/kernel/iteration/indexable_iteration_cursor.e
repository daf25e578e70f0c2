note
	description: "A position in a walk over numbered items."

deferred class INDEXABLE_ITERATION_CURSOR [G]

inherit
	ITERATION_CURSOR [G]
	ITERABLE [G]

feature

	cursor_index, last_index: INTEGER

	target_index: INTEGER
		do
			Result := last_index - cursor_index
		end

	after, is_last: BOOLEAN
		do
			Result := cursor_index > last_index
		end

	is_first: BOOLEAN
		do
			Result := cursor_index = 1
		end

	first_index, step: INTEGER
		do
			Result := last_index
		end

	is_reversed, is_valid: BOOLEAN
		do
			Result := last_index > 0
		end

	start
		do
			cursor_index := 1
		end

	forth
		do
			cursor_index := cursor_index + 1
		end

	new_cursor, reversed alias "-": like Current
		do
			Result := standard_twin
			Result.start
		end

	incremented alias "+", decremented alias "-", with_step (n: INTEGER): like Current
		do
			Result := new_cursor
		end

end
