note
	description: "A C structure, in memory of its own or of someone else."

deferred class MEMORY_STRUCTURE

feature

	make
		do
			make_by_pointer (default_pointer)
			create managed_pointer.make (structure_size)
		end

	make_by_pointer (address: POINTER)
		do
			shared := not address.is_default_pointer
			managed_pointer := Void
			internal_item := address
		end

	shared: BOOLEAN

	item: POINTER
		do
			Result := if not shared and attached managed_pointer as block then block.item else internal_item end
		end

	exists: BOOLEAN
		do
			Result := not item.is_default_pointer
		end

	structure_size: INTEGER
		deferred
		end

feature {NONE} -- Implementation

	internal_item: POINTER

	managed_pointer: detachable MANAGED_POINTER

end
