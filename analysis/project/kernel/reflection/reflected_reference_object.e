class REFLECTED_REFERENCE_OBJECT

inherit
	REFLECTED_OBJECT

create
	make

feature

	make, set_object (an_object: separate ANY)
		do
			enclosing_object := an_object
		end

	enclosing_object: separate ANY

	object: ANY
		do
			Result := enclosing_object
		end

end
