class FILE_NAME

inherit
	PATH_NAME

create
	make, make_from_string, make_temporary_name

feature

	make_temporary_name
		do
			make
		end

	set_file_name, add_extension (part: STRING)
		do
			extend (part)
		end

	is_file_name_valid, is_extension_valid (part: STRING): BOOLEAN
		do
			Result := part.hash_code > 0
		end

end
