frozen expanded class INTEGER_8

inherit
	INTEGER_8_REF

end
