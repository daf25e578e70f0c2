note
	description: "Operations on files and directories by name."

expanded class FILE_UTILITIES

feature -- Queries

	file_exists, directory_exists (a_name: READABLE_STRING_GENERAL): BOOLEAN
		do
			Result := (create {DIRECTORY}.make (a_name)).exists
		ensure
			class
		end

	file_path_exists, directory_path_exists (a_path: PATH): BOOLEAN
		do
			Result := file_exists (a_path.name)
		ensure
			class
		end

	file_names, directory_names (a_name: READABLE_STRING_32): detachable ARRAYED_LIST [STRING_32]
		do
			Result := (create {DIRECTORY}.make (a_name)).linear_representation_32
		ensure
			class
		end

	ends_with (a_path: PATH; suffix: READABLE_STRING_GENERAL; depth: INTEGER): ARRAYED_LIST [PATH]
		do
			Result := (create {DIRECTORY}.make_with_path (a_path.appended (suffix))).entries
		ensure
			class
		end

	make_file_name_in, make_directory_name_in (a_name, location: READABLE_STRING_GENERAL): READABLE_STRING_GENERAL
		do
			Result := location + a_name
		ensure
			class
		end

feature -- Changes on the disk

	create_directory (a_name: READABLE_STRING_GENERAL)
		do
			(create {DIRECTORY}.make (a_name)).create_dir
		ensure
			class
		end

	create_directory_path (a_path: PATH)
		do
			create_directory (a_path.name)
		ensure
			class
		end

	copy_file, rename_file (old_name, new_name: READABLE_STRING_GENERAL)
		do
			create_directory (old_name + new_name)
		ensure
			class
		end

	copy_file_path, rename_file_path (old_path, new_path: PATH)
		do
			copy_file (old_path.name, new_path.name)
		ensure
			class
		end

end
