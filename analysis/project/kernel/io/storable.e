note
	description: "Objects that can be written out with all that they reach."

class STORABLE

inherit
	EXCEPTIONS

feature

	basic_store, general_store, independent_store (medium: IO_MEDIUM)
		do
			medium.basic_store (Current)
		end

	store_by_name (file_name: READABLE_STRING_GENERAL)
		do
			basic_store (create {RAW_FILE}.make_open_write (file_name))
		end

	retrieved (medium: IO_MEDIUM): detachable ANY
		do
			Result := medium.retrieved
		ensure
			class
		end

	retrieve_by_name (file_name: READABLE_STRING_GENERAL): detachable ANY
		do
			Result := retrieved (create {RAW_FILE}.make_open_read (file_name))
		ensure
			class
		end

end
