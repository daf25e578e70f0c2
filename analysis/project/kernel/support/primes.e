class PRIMES

feature

	higher_prime, lower_prime, i_th (n: INTEGER): INTEGER
		external
			"built_in"
		ensure
			class
		end

	is_prime (n: INTEGER): BOOLEAN
		external
			"built_in"
		ensure
			class
		end

end
