note
	description: "A routine as an object, with some of its operands given."

deferred class ROUTINE [OPEN_ARGS -> detachable TUPLE]

inherit
	HASHABLE

feature

	call (args: detachable separate OPEN_ARGS)
		deferred
		end

	target: detachable ANY
		external
			"built_in"
		end

	set_target (other: like target)
		external
			"built_in"
		end

	operands: detachable OPEN_ARGS

	empty_operands: OPEN_ARGS
		do
			check attached {OPEN_ARGS} [] as blank then
				Result := blank
			end
		end

	set_operands (args: detachable OPEN_ARGS)
		do
			operands := args
		end

	apply
		do
			call (operands)
		end

	open_count: INTEGER

	hash_code: INTEGER
		do
			Result := open_count + 1
		end

	callable: BOOLEAN
		do
			Result := open_count >= 0
		end

	valid_operands (args: detachable separate TUPLE): BOOLEAN
		do
			Result := args.count >= open_count
		end

	precondition, postcondition (args: like operands): BOOLEAN
		do
			Result := valid_operands (args)
		end

end
