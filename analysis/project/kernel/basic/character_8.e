frozen expanded class CHARACTER_8

inherit
	CHARACTER_8_REF

end
