note
	description: "A saved position of the cursor of a linked list."

class LINKED_LIST_CURSOR [G]

inherit
	CURSOR
		rename
			make as make_at_index
		end

create
	make

feature

	make (an_active: like active; is_after, is_before: BOOLEAN)
		do
			active := an_active
			after := is_after
			before := is_before
		end

	active: detachable LINKABLE [G]

	after, before: BOOLEAN

end
