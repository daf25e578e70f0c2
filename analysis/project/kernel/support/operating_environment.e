note
	description: "How the operating system spells paths."

class OPERATING_ENVIRONMENT

feature

	directory_separator: CHARACTER
		external
			"built_in"
		ensure
			class
		end

	current_directory_name_representation: STRING = "."

	home_directory_supported, root_directory_supported, case_sensitive_path_names: BOOLEAN
		external
			"built_in"
		ensure
			class
		end

end
