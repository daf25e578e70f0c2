frozen expanded class INTEGER_32

inherit
	INTEGER_32_REF

end
