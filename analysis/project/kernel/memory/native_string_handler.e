note
	description: "The heirs of this class may pass names to the operating system."

class NATIVE_STRING_HANDLER

end
