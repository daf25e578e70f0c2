set(subfolders core validity frames hazards contracts scoop driver)
