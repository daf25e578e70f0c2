note
	description: "A string that never changes."

deferred class IMMUTABLE_STRING_GENERAL

inherit
	READABLE_STRING_GENERAL

convert
	as_string_32: {READABLE_STRING_32, STRING_32}

end
