# steps/, trace/, probes/ and stress/ are portable, and are compiled with the rest of the library.

# They need fork() and signals, and use what Linux offers besides.
hashproof_objects(table_processes FILES process/*.cpp program/*.cpp)
hashproof_objects(table_laws FOR_TESTS FILES laws/*.cpp)

hashproof_objects(random_stress FILES random/*.cpp LINKS rapidcheck)
