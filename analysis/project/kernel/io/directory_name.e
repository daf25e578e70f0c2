class DIRECTORY_NAME

inherit
	PATH_NAME

create
	make, make_from_string

end
