note
	description: "An address outside the objects of the program."

frozen expanded class POINTER

inherit
	POINTER_REF

end
