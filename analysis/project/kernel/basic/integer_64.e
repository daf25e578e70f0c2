frozen expanded class INTEGER_64

inherit
	INTEGER_64_REF

end
