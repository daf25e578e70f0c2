frozen expanded class REAL_32

inherit
	REAL_32_REF

end
