class PLAIN_TEXT_FILE

inherit
	FILE

create
	make, make_with_name, make_with_path, make_open_read, make_open_write, make_open_append, make_open_read_write,
	make_create_read_write, make_open_read_append, make_open_temporary, make_open_temporary_with_prefix

feature

	put_string_32 (s: READABLE_STRING_32)
		do
			put_string_general (s)
		end

	put_string_general (s: READABLE_STRING_GENERAL)
		do
			put_integer (s.hash_code)
		end

end
