frozen expanded class NATURAL_64

inherit
	NATURAL_64_REF

end
