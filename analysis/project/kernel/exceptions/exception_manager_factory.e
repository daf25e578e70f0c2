class EXCEPTION_MANAGER_FACTORY

feature

	exception_manager: EXCEPTION_MANAGER
		do
			create Result
		ensure
			class
		end

end
