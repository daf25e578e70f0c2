set(subfolders core classes resolve)
# The parts of `Program` are made on first use, each from the others.
set(circles_allowed_in model/classes)
