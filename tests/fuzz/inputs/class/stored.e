class DESK inherit ANY redefine copy end create make convert make ({STRING}) feature
	name: STRING
	spot: SPOT
	pair: TUPLE [key: STRING; desk: detachable DESK]
	jobs: ARRAYED_LIST [PROCEDURE [DESK]] attribute create Result.make (1) end
	shared: HASH_TABLE [DESK, STRING] once create Result.make (2) end
	make (s: STRING) do name := s.twin; pair := [s, Void] ensure only name, pair end
	copy (other: like Current) do standard_copy (other); name.append (other.name) end
	item alias "[]" (k: STRING): detachable DESK assign put do Result := shared [k] end
	put (d: like item; k: STRING) do shared.force (d, k); pair.desk := d end
	run (other: DESK): INTEGER
		local saved: INTEGER; failed: BOOLEAN
		do
			saved := jobs.index
			jobs.extend (agent (d: DESK) do d.spot.move end)
			across jobs as j loop j.item (other) end
			jobs.do_all (agent {PROCEDURE [DESK]}.call ([Current]))
			other ["a"] := if failed then "b" else Current end
			inspect saved when 1 .. 3 then put (other, name) else raw ($name) end
			jobs.go_i_th (saved)
		rescue
			failed := True; retry
		end
	raw (p: POINTER) external "C" end
end
-- next file
expanded class SPOT feature x: INTEGER move do x := x + 1 end end
