note
	description: "The codes of exceptions."

class EXCEP_CONST

feature

	void_call_target, no_more_memory, out_of_memory, precondition, postcondition, class_invariant, check_instruction,
	loop_variant, loop_invariant, routine_failure, incorrect_inspect_value, floating_point_exception,
	signal_exception, rescue_exception, external_exception, io_exception, runtime_io_exception,
	operating_system_exception, retrieve_exception, serialization_exception, developer_exception, com_exception,
	old_exception, number_of_codes: INTEGER
		external
			"built_in"
		ensure
			class
		end

	valid_code (code: INTEGER): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

end
