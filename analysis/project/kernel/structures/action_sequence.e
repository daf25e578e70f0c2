note
	description: "Agents to call when something happens."

class ACTION_SEQUENCE [EVENT_DATA -> TUPLE]

inherit
	ARRAYED_LIST [PROCEDURE [EVENT_DATA]]
		rename
			make as arrayed_list_make
		redefine
			default_create
		end

create
	default_create, make

feature -- Initialization

	default_create
		do
			arrayed_list_make (0)
		end

	make
		do
			default_create
		end

feature -- Calling

	call (event_data: detachable EVENT_DATA)
			-- While paused, keeps `event_data` for `resume`. It may drop the actions that were to be called once.
		do
			if state = paused_state then
				paused_event := event_data
			elseif state = normal_state then
				across Current as c loop
					c.item.call (event_data)
				end
				if kamikaze /= Void then
					remove_left
				end
			end
		end

	extend_kamikaze (action: like item)
		do
			extend (action)
			prune_when_called (action)
		end

	prune_when_called (action: like item)
		do
			kamikaze := action
		end

feature -- State

	state: INTEGER

	normal_state: INTEGER = 1

	paused_state: INTEGER = 2

	blocked_state: INTEGER = 3

	block, abort
		do
			state := blocked_state
		end

	pause
		do
			state := paused_state
		end

	resume
		do
			state := normal_state
			call (paused_event)
			flush
		end

	flush
		do
			paused_event := Void
		end

feature {NONE} -- Implementation

	paused_event: detachable EVENT_DATA

	kamikaze: detachable like item

end
