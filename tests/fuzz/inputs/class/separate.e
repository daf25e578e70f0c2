class TABLE create make feature
	seats: ARRAY [separate GUEST]
	make
		local a, b: separate CUP; g: separate GUEST
		do
			create a; create b
			create g.make (a, b); start (g)
			create g.make (b, a); start (g)
			seats := <<g>>
		end
	start (g: separate GUEST) do g.live end
end
-- next file
class GUEST create make feature
	near, far: separate CUP
	make (a, b: separate CUP) do near := a; far := b end
	live local i: INTEGER do from i := 1 until i > 3 loop lift (near); i := i + 1 end end
	lift (c: separate CUP) require c.is_full do separate far as d do d.drain end end
end
-- next file
class CUP feature is_full: BOOLEAN drain do is_full := False end end
