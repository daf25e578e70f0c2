frozen expanded class NATURAL_16

inherit
	NATURAL_16_REF

end
