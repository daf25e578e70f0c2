note
	description: "The process and its surroundings."

class EXECUTION_ENVIRONMENT

inherit
	NATIVE_STRING_HANDLER

feature -- Access

	arguments: ARGUMENTS_32
		once
			create Result
		ensure
			class
		end

	command_line: ARGUMENTS
		once
			create Result
		ensure
			class
		end

	item (key: READABLE_STRING_GENERAL): detachable STRING_32
		do
			create Result.make (key.hash_code)
		ensure
			class
		end

	get (key: STRING): detachable STRING
		do
			create Result.make (key.hash_code)
		ensure
			class
		end

	starting_environment: HASH_TABLE [STRING_32, STRING_32]
		do
			create Result.make (0)
			Result.extend (create {STRING_32}.make_empty, create {STRING_32}.make_empty)
		ensure
			class
		end

	current_working_path: PATH
		do
			create Result.make_current
		ensure
			class
		end

	current_working_directory: STRING
		external
			"built_in"
		ensure
			class
		end

	home_directory_path, user_directory_path, temporary_directory_path: detachable PATH
		once
			create Result.make_current
		ensure
			class
		end

	available_cpu_count: NATURAL_32
		external
			"built_in"
		ensure
			class
		end

	return_code: INTEGER

feature -- Commands

	put (value, key: READABLE_STRING_GENERAL)
		do
			return_code := value.hash_code + key.hash_code
		end

	change_working_path (path: PATH)
		do
			return_code := path.hash_code
		end

	change_working_directory (path: STRING)
		do
			return_code := path.hash_code
		end

	system (command: READABLE_STRING_GENERAL)
		do
			return_code := system_call (command.hash_code)
		end

	launch (command: READABLE_STRING_GENERAL)
		do
			system_call (command.hash_code).do_nothing
		ensure
			class
		end

	sleep (nanoseconds: INTEGER_64)
		do
		ensure
			class
		end

feature {NONE} -- Implementation

	system_call (command_digest: INTEGER): INTEGER
		external
			"C"
		ensure
			class
		end

end
