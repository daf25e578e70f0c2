note
	description: "A routine as an object, with some of its operands given."

deferred class ROUTINE [OPEN_ARGS -> detachable TUPLE]

inherit
	HASHABLE

feature

	call (args: detachable separate OPEN_ARGS)
		deferred
		end

	flexible_call (args: detachable separate TUPLE)
		external
			"built_in"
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

	is_target_closed: BOOLEAN

	adapt (other: like Current)
		do
			standard_copy (other)
		end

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
