note
	description: "An exception that a program raises on purpose."

class DEVELOPER_EXCEPTION

inherit
	EXCEPTION

end
