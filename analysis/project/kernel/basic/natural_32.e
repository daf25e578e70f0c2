frozen expanded class NATURAL_32

inherit
	NATURAL_32_REF

end
