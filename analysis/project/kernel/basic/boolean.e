frozen expanded class BOOLEAN

inherit
	BOOLEAN_REF

end
