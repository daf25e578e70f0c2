note
	description: "Numbers that stand for objects without keeping them alive."

class IDENTIFIED_ROUTINES

feature

	eif_object_id (object: ANY): INTEGER
		external
			"C"
		ensure
			class
		end

	eif_id_object (id: INTEGER): detachable ANY
		external
			"C"
		ensure
			class
		end

	eif_object_id_free (id: INTEGER)
		external
			"C"
		ensure
			class
		end

	eif_current_object_id: INTEGER
		do
			Result := eif_object_id (Current)
		end

end
