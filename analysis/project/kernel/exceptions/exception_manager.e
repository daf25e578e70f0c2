note
	description: "Raising exceptions. The runtime keeps the last one, outside the objects of the program."

class EXCEPTION_MANAGER

feature

	last_exception: detachable EXCEPTION
		external
			"C"
		ensure
			class
		end

	raise (exception: EXCEPTION)
		do
		ensure
			class
		end

	ignore, catch (type: TYPE [detachable EXCEPTION])
		do
		ensure
			class
		end

	is_ignored, is_caught, is_ignorable, is_raisable (type: TYPE [detachable EXCEPTION]): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

end
