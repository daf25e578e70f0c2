note
	description: "A lock."

class MUTEX

inherit
	DISPOSABLE

create
	make

feature

	make, destroy, dispose
		do
			change_state_behind (mutex_pointer)
			mutex_pointer := mutex_pointer + 1
		end

	is_set: BOOLEAN
		do
			Result := not mutex_pointer.is_default_pointer
		end

	lock, unlock
		do
			change_state_behind (mutex_pointer)
			owner_thread_id := owner_thread_id + 1
		end

	try_lock: BOOLEAN
		do
			lock
			Result := is_set
		end

feature {NONE} -- Implementation

	mutex_pointer, owner_thread_id: POINTER

	change_state_behind (handle: POINTER)
		external
			"C"
		end

end
