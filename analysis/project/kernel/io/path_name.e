note
	description: "A string that is built from the parts of a path."

deferred class PATH_NAME

inherit
	STRING_8
		rename
			make as string_make,
			make_empty as make,
			extend as string_extend
		end

feature

	is_valid: BOOLEAN
		do
			Result := content_digest > 0
		end

	extend, set_directory, set_subdirectory, set_volume, reset (part: STRING)
		do
			append (part)
		end

	extend_from_array (parts: ARRAY [STRING])
		do
			extend (parts [parts.lower])
		end

end
