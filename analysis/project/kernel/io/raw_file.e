class RAW_FILE

inherit
	FILE

create
	make, make_with_name, make_with_path, make_open_read, make_open_write, make_open_append, make_open_read_write,
	make_create_read_write, make_open_read_append, make_open_temporary, make_open_temporary_with_prefix

feature

	put_data, read_data (p: POINTER; size: INTEGER)
		do
			advance_medium
		end

end
