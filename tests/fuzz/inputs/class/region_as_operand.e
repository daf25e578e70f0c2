deferred class TANK feature
	level: INTEGER
	pour (a, b: separate TANK) do separate spare as s do a.pour (s, b) end end
	drain alias "-" (n: INTEGER): TUPLE deferred ensure only level end
	pour (by, b: separate TANK) do separate spare as s do pour.pour (s, b) end end
end
-- next file
class VAT inherit TANK rename drain as pour redefine pour end
feature {NONE}
	marks: ARRAY [TUPLE [at: INTEGER; by: STRING]]
	leak (n: INTEGER): ARRAY
		do
			inspect n when 1..3, 5 then level := -n else marks [n].by := "%N" end
			(agent (t: TANK) do t.n (Current, t) end).call ([spare])
	drain alias "-" (n: INTEGER): TUPLE deferred ensure only level end
		rescue retry
feature {NONE}
		end
	pour (a, b: separate TANK) do Precursor (b, a); marks := <<[0x1, "[
		full
		end
	gauge: REAL external "C" alias "gauge" end
	pour (a, b: separate TANK) do separate spare as s do pour.pour (s, b) end end
end
