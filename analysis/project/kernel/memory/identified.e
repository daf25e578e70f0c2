note
	description: "Objects with a number of their own, which the first call to `object_id` hands out."

class IDENTIFIED

inherit
	DISPOSABLE
	IDENTIFIED_ROUTINES

feature

	object_id: INTEGER
		do
			if not id_freed then
				internal_id := eif_current_object_id
			end
			Result := internal_id
		end

	id_object (id: INTEGER): detachable IDENTIFIED
		do
			if attached {IDENTIFIED} eif_id_object (id) as found then
				Result := found
			end
		end

	id_freed: BOOLEAN
		do
			Result := internal_id < 0
		end

	free_id, dispose
		do
			internal_id := -1
		end

feature {NONE} -- Implementation

	internal_id: INTEGER

end
