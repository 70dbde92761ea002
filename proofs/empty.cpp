// CMake needs a source until the folder has its own.
