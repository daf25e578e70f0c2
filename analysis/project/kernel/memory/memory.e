note
	description: "The garbage collector. Its work changes no object that the program can reach."

class MEMORY

inherit
	DISPOSABLE

feature

	collecting: BOOLEAN
		external
			"built_in"
		ensure
			class
		end

	memory_threshold, collection_period, coalesce_period, max_mem, chunk_size, tenure: INTEGER
		external
			"built_in"
		ensure
			class
		end

	collection_off, collection_on, collect, full_collect, full_coalesce, allocate_fast, allocate_compact, allocate_tiny
		do
		ensure
			class
		end

	set_memory_threshold, set_collection_period, set_coalesce_period, set_max_mem (n: INTEGER)
		do
		ensure
			class
		end

	free (object: ANY)
		do
		ensure
			class
		end

	dispose
		do
		end

end
