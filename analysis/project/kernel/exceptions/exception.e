note
	description: "An exception as an object."

class EXCEPTION

inherit
	EXCEPTION_MANAGER_FACTORY

create
	default_create, make_with_tag_and_trace

feature

	make_with_tag_and_trace (a_tag, a_trace: STRING)
		do
			set_description (a_tag)
		end

	description: detachable READABLE_STRING_32
		do
			if attached c_description as text then
				Result := text.string.as_string_32
			end
		end

	message, meaning: detachable STRING
		do
			if attached c_description as text then
				Result := text.string
			end
		end

	trace: detachable STRING_32
		external
			"built_in"
		end

	tag: IMMUTABLE_STRING_32
		once
			create Result.make_empty
		end

	recipient_name, type_name, exception_trace: detachable STRING

	line_number: INTEGER

	code: INTEGER
		external
			"built_in"
		end

	is_ignored, is_caught, is_ignorable, is_raisable: BOOLEAN
		external
			"built_in"
		end

	throwing_exception: detachable EXCEPTION

	original, cause: EXCEPTION
		do
			Result := if attached throwing_exception as earlier then earlier else Current end
		end

	set_description (text: detachable READABLE_STRING_GENERAL)
		do
			create c_description.make (text)
		end

	set_message (text: detachable STRING)
		do
			set_description (text)
		end

	raise
		do
			exception_manager.raise (Current)
		end

feature {NONE} -- Implementation

	c_description: detachable C_STRING

end
