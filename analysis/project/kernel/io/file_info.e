note
	description: "What the disk said about a file at the last `update`."

class FILE_INFO

inherit
	NATIVE_STRING_HANDLER

create
	make

feature

	make
		do
			size := 0
		end

	update (a_name: READABLE_STRING_GENERAL)
		do
			size := (create {RAW_FILE}.make_with_name (a_name)).count
			internal_file_name := a_name
		end

	size: INTEGER

	protection, type, inode, user_id, group_id, date, access_date, change_date, device, device_type, links: INTEGER
		do
			Result := size
		end

	exists, is_ready, is_plain, is_device, is_directory, is_symlink, is_readable, is_writable, is_executable: BOOLEAN
		do
			Result := size > 0
		end

	owner_name, group_name: STRING
		do
			create Result.make (size)
		end

	file_name: detachable STRING
		do
			if attached internal_file_name as text then
				Result := text.as_string_8
			end
		end

feature {NONE} -- Implementation

	internal_file_name: detachable READABLE_STRING_GENERAL

end
