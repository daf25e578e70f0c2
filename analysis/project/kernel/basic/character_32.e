frozen expanded class CHARACTER_32

inherit
	CHARACTER_32_REF

end
