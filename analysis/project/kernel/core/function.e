note
	description: "An agent with a result."

class FUNCTION [OPEN_ARGS -> detachable TUPLE, RESULT_TYPE]

inherit
	ROUTINE [OPEN_ARGS]

feature

	item alias "()" (args: detachable separate OPEN_ARGS): RESULT_TYPE
		external
			"built_in"
		end

	flexible_item (args: detachable separate TUPLE): RESULT_TYPE
		external
			"built_in"
		end

	last_result: detachable RESULT_TYPE

	call (args: detachable separate OPEN_ARGS)
		do
			last_result := item (args)
		end

end
