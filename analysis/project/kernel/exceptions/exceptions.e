note
	description: "Raising exceptions and asking about the last one."

class EXCEPTIONS

inherit
	EXCEP_CONST
	EXCEPTION_MANAGER_FACTORY

feature

	raise (name: detachable READABLE_STRING_GENERAL)
		do
		ensure
			class
		end

	die, catch, ignore (code: INTEGER)
		do
		ensure
			class
		end

	exception, original_exception: INTEGER
		external
			"built_in"
		ensure
			class
		end

	assertion_violation, is_developer_exception, is_signal, is_system_exception: BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	is_developer_exception_of_name (name: detachable STRING): BOOLEAN
		do
			Result := developer_exception_name ~ name
		ensure
			class
		end

	developer_exception_name, exception_trace, tag_name, recipient_name, class_name, original_tag_name,
	original_recipient_name, original_class_name: detachable STRING
		do
			create Result.make (exception)
		ensure
			class
		end

	meaning (code: INTEGER): detachable STRING
		do
			create Result.make (code)
		ensure
			class
		end

end
