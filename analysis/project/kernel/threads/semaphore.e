note
	description: "A count of permits."

class SEMAPHORE

inherit
	DISPOSABLE

create
	make

feature

	make (permits: INTEGER)
		do
			sem_pointer := sem_pointer + permits
		end

	is_set: BOOLEAN
		do
			Result := not sem_pointer.is_default_pointer
		end

	wait, post
		do
			change_state_behind (sem_pointer)
		end

	try_wait: BOOLEAN
		do
			wait
			Result := is_set
		end

	destroy, dispose
		do
			post
			sem_pointer := default_pointer
		end

feature {NONE} -- Implementation

	sem_pointer: POINTER

	change_state_behind (handle: POINTER)
		external
			"C"
		end

end
