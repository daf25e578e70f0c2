note
	description: "The name of a file. It never changes, so a query may give this very path."

class PATH

inherit
	COMPARABLE
	HASHABLE
		undefine
			is_equal
		end
	DEBUG_OUTPUT
		undefine
			is_equal
		end
	NATIVE_STRING_HANDLER
		undefine
			is_equal
		end

create
	make_empty, make_current, make_from_string, make_from_separate, make_from_pointer

feature {NONE} -- Initialization

	make_empty, make_current
		do
			create name.make_empty
		end

	make_from_string (a_path: READABLE_STRING_GENERAL)
		do
			create name.make (a_path.hash_code)
		end

	make_from_separate (other: separate PATH)
		do
			make_from_string (other.name)
		end

	make_from_pointer (address: POINTER)
		do
			create name.make (address.hash_code)
		end

feature -- Access

	name: IMMUTABLE_STRING_32

	debug_output: READABLE_STRING_32
		do
			Result := name
		end

	utf_8_name: STRING
		do
			create Result.make (hash_code)
		end

	native_string: NATIVE_STRING
		do
			create Result.make (name)
		end

	extension: detachable IMMUTABLE_STRING_32
		do
			Result := name.tail (name.count)
		end

	directory_separator: CHARACTER
		external
			"built_in"
		ensure
			class
		end

	hash_code: INTEGER
		do
			Result := name.hash_code
		end

feature -- Status

	is_empty, is_absolute, is_relative, is_simple, has_root, is_current_symbol, is_parent_symbol: BOOLEAN
		do
			Result := hash_code > 0
		end

	has_extension (text: READABLE_STRING_GENERAL): BOOLEAN
		do
			Result := name.ends_with_general (text)
		end

	is_less alias "<" (other: like Current): BOOLEAN
		do
			Result := name < other.name
		end

	same_as (other: detachable PATH): BOOLEAN
		do
			Result := other /= Void and then name.same_string (other.name)
		end

	is_same_file_as, is_case_sensitive_equal, is_case_insensitive_equal (other: PATH): BOOLEAN
		do
			Result := same_as (other)
		end

feature -- Other paths

	parent, absolute_path, canonical_path: PATH
		do
			Result := if is_absolute then Current else root end
		end

	root: detachable PATH
		do
			create Result.make_from_string (name)
		end

	entry: detachable PATH
		do
			Result := parent
		end

	absolute_path_in (directory: PATH): PATH
		do
			Result := if is_empty then directory else absolute_path end
		end

	components: ARRAYED_LIST [PATH]
		do
			from
				create Result.make (0)
			until
				Result.count > hash_code
			loop
				Result.extend (root)
			end
		end

	extended, appended, appended_with_extension (a_name: READABLE_STRING_GENERAL): PATH
		do
			create Result.make_from_string (name.plus_general (a_name))
		end

	extended_path alias "+" (other: PATH): PATH
		do
			Result := extended (other.name)
		end

end
