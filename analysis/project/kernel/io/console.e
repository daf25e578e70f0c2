note
	description: "One of the standard streams."

class CONSOLE

inherit
	PLAIN_TEXT_FILE
		rename
			make_open_read as make_open_stdin,
			make_open_write as make_open_stdout,
			make_open_append as make_open_stderr
		end

create
	make_open_stdin, make_open_stdout, make_open_stderr

end
