note
	description: "Everyday code, with strings, a list, a table, agents and a file. `sell` has a fault, with a quick fix."

class
	TICKET_OFFICE

create
	make

feature {NONE} -- Initialization

	make
			-- Open with nothing sold.
		do
			create sold.make (10)
			create fares.make (10)
			create listeners.make (1)
			create label.make_empty
		end

feature -- Access

	sold: ARRAYED_LIST [STRING]
			-- The text of each ticket of the day.

	fares: HASH_TABLE [INTEGER, STRING]
			-- The price of a ride, by its destination.

	takings: INTEGER
			-- The money in the till.

	fare (destination: STRING): INTEGER
			-- The price of a ride to `destination`.
		do
			Result := fares [destination]
		end

feature -- Element change

	subscribe (listener: PROCEDURE [STRING])
			-- Tell `listener` of each announcement from now on.
		do
			listeners.extend (listener)
		end

	sell (destination: STRING)
			-- Sell a ticket. Each sale rewrites all the earlier ones.
		do
			label.wipe_out
			label.append ("Single to ")
			label.append (destination)
			sold.extend (label)
			takings := takings + fare (destination)
		end

	stamp_last (mark: STRING)
			-- Put `mark` on the latest ticket.
		require
			has_sold: not sold.is_empty
		local
			ticket: STRING
		do
			ticket := sold.last
			ticket.append_character (' ')
			ticket.append (mark)
		end

feature -- Output

	announce (news: STRING)
			-- Pass `news` on to the listeners.
		local
			i: INTEGER
		do
			from
				i := 1
			until
				i > listeners.count
			loop
				listeners [i].call ([news])
				i := i + 1
			end
		end

	save (path: STRING)
			-- Write the takings to the file `path`.
		local
			file: PLAIN_TEXT_FILE
		do
			create file.make_open_write (path)
			file.put_integer (takings)
			file.close
		end

feature {NONE} -- Implementation

	listeners: ARRAYED_LIST [PROCEDURE [STRING]]
			-- Those who wait for announcements.

	label: STRING
			-- The ticket being printed.

end
