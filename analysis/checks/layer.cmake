set(subfolders core validity mutation frames hazards contracts sharing scoop driver)
