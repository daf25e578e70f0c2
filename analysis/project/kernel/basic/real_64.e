frozen expanded class REAL_64

inherit
	REAL_64_REF

end
