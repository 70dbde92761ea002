# steps/, trace/, probes/ and stress/ are portable, and are compiled with the rest of the library.

# They need fork() and signals, and use what Linux offers besides.
hashproof_objects(table_processes FOLDERS laws process program)

hashproof_objects(random_stress FOLDERS random LINKS rapidcheck)
