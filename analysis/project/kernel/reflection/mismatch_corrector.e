note
	description: "Objects that mend themselves when they are retrieved in an older form."

class MISMATCH_CORRECTOR

feature

	correct_mismatch
		do
		end

	mismatch_information: HASH_TABLE [detachable ANY, STRING]
		once
			create Result.make (0)
		end

end
