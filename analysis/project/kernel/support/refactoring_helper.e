note
	description: "Marks for unfinished code. They print their comment where its debug key is on."

class REFACTORING_HELPER

feature

	fixme, to_implement (comment: READABLE_STRING_8)
		do
			debug
				io.error.put_string (comment)
			end
		ensure
			class
		end

	to_implement_assertion (comment: READABLE_STRING_8): BOOLEAN
		do
			Result := True
		ensure
			class
		end

end
