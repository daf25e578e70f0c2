note
	description: "The ancestor of every class."

class ANY

feature {NONE} -- Initialization

	default_create
		do
		end

feature -- Access

	generator: STRING
			-- The name of the class of this object.
		external
			"built_in"
		end

	generating_type: TYPE [detachable like Current]
		external
			"built_in"
		end

	frozen default: detachable like Current
		do
		end

	frozen default_pointer: POINTER
		do
		end

feature -- Comparison

	conforms_to (other: ANY): BOOLEAN
		external
			"built_in"
		end

	same_type (other: ANY): BOOLEAN
		external
			"built_in"
		end

	is_equal (other: like Current): BOOLEAN
			-- Does `other` have the same value as this object?
		external
			"built_in"
		end

	frozen standard_is_equal (other: like Current): BOOLEAN
		external
			"built_in"
		end

	frozen is_deep_equal (other: like Current): BOOLEAN
		external
			"built_in"
		end

	frozen equal (a, b: detachable ANY): BOOLEAN
		do
			Result := a ~ b
		end

	frozen standard_equal (a, b: detachable ANY): BOOLEAN
		do
			Result := a = b or else a.standard_is_equal (b)
		end

	frozen deep_equal (a, b: detachable ANY): BOOLEAN
		do
			Result := a = b or else a.is_deep_equal (b)
		end

feature -- Duplication

	frozen twin: like Current
			-- A new object, made equal to this one by `copy`.
		external
			"built_in"
		end

	frozen standard_twin: like Current
			-- A new object with the same fields.
		external
			"built_in"
		end

	frozen deep_twin: like Current
			-- A new structure that shares no object with this one.
		external
			"built_in"
		end

	copy (other: like Current)
			-- Become equal to `other`.
		external
			"built_in"
		end

	frozen standard_copy (other: like Current)
		external
			"built_in"
		end

	frozen deep_copy (other: like Current)
		external
			"built_in"
		end

	frozen clone (other: detachable ANY): like other
		do
			if other /= Void then
				Result := other.twin
			end
		end

	frozen deep_clone (other: detachable ANY): like other
		do
			if other /= Void then
				Result := other.deep_twin
			end
		end

feature -- Output

	out: STRING
			-- A new printable form of this object.
		external
			"built_in"
		end

	frozen tagged_out: STRING
		do
			Result := out
		end

	io: STD_FILES
		once
			create Result
		end

	operating_environment: OPERATING_ENVIRONMENT
		once
			create Result
		end

	print (o: detachable ANY)
		do
			if o /= Void then
				io.put_string (o.out)
			end
		end

feature -- Basic operations

	default_rescue
		do
		end

	frozen do_nothing
		do
		end

end
