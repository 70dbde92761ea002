set(here ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME system.pages COMMAND Python3::Interpreter -B ${here}/pages.py $<TARGET_FILE:hashproof>)
add_test(NAME system.handouts COMMAND bash ${here}/handouts.sh $<TARGET_FILE:hashproof>)
add_test(NAME system.bundle COMMAND bash ${here}/bundle.sh $<TARGET_FILE:hashproof>)
add_test(NAME system.long_runs COMMAND Python3::Interpreter -B ${here}/long_runs.py
  $<TARGET_FILE:hashproof> $<TARGET_FILE:hashproof_mpi>)
add_test(NAME system.languages COMMAND Python3::Interpreter -B ${here}/languages.py
  $<TARGET_FILE:hashproof>)
