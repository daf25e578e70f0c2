note
	description: "What the machine and the world around the program are like."

class PLATFORM

feature

	is_windows, is_unix, is_mac, is_vms, is_vxworks, is_dotnet, is_thread_capable, is_scoop_capable,
	is_little_endian, is_64_bits: BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	boolean_bytes, pointer_bytes, character_bytes, character_8_bytes, character_32_bytes, integer_bytes,
	integer_8_bytes, integer_16_bytes, integer_32_bytes, integer_64_bytes, natural_8_bytes, natural_16_bytes,
	natural_32_bytes, natural_64_bytes, real_bytes, double_bytes, real_32_bytes, real_64_bytes: INTEGER
		external
			"built_in"
		ensure
			class
		end

	boolean_bits, pointer_bits, character_bits, character_8_bits, character_32_bits, integer_bits, integer_8_bits,
	integer_16_bits, integer_32_bits, integer_64_bits, natural_8_bits, natural_16_bits, natural_32_bits,
	natural_64_bits, real_bits, double_bits, real_32_bits, real_64_bits: INTEGER
		external
			"built_in"
		ensure
			class
		end

	minimum_integer, maximum_integer, minimum_character_code, maximum_character_code: INTEGER
		external
			"built_in"
		ensure
			class
		end

	outside_value: INTEGER
			-- Stands for any number that comes from outside the program.
		do
			Result := (1).hash_code
		ensure
			class
		end

end
