note
	description: "Something that threads wait for."

class CONDITION_VARIABLE

inherit
	DISPOSABLE

create
	make

feature

	make, destroy, dispose
		do
			signal
			cond_pointer := cond_pointer + 1
		end

	is_set: BOOLEAN
		do
			Result := not cond_pointer.is_default_pointer
		end

	signal, broadcast
		do
			change_state_behind (cond_pointer)
		end

	wait (mutex: MUTEX)
		do
			mutex.unlock
			signal
		end

	wait_with_timeout (mutex: MUTEX; milliseconds: INTEGER): BOOLEAN
		do
			wait (mutex)
			Result := is_set
		end

feature {NONE} -- Implementation

	cond_pointer: POINTER

	change_state_behind (handle: POINTER)
		external
			"C"
		end

end
