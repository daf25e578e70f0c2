frozen expanded class INTEGER_16

inherit
	INTEGER_16_REF

end
