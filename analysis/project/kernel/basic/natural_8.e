frozen expanded class NATURAL_8

inherit
	NATURAL_8_REF

end
