# A script: copies the archive INPUT to OUTPUT, with PREFIX on each symbol that it defines and the file EXPORTS does
# not list. It uses the programs NM and OBJCOPY.
cmake_minimum_required(VERSION 3.21)

execute_process(COMMAND "${NM}" --extern-only --defined-only --portability "${INPUT}"
  OUTPUT_VARIABLE listing ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n[^ \n]+ [A-Za-z] " symbols "${listing}")
list(TRANSFORM symbols REPLACE "\n([^ ]+) . " "\\1")
list(REMOVE_DUPLICATES symbols)
file(STRINGS "${EXPORTS}" exports)
list(REMOVE_ITEM symbols ${exports})
list(TRANSFORM symbols REPLACE "(.+)" "\\1 ${PREFIX}\\1\n")
file(WRITE "${OUTPUT}.names" ${symbols})
execute_process(
  COMMAND "${OBJCOPY}" "--redefine-syms=${OUTPUT}.names" --strip-debug -R .llvmbc -R .llvmcmd "${INPUT}" "${OUTPUT}"
  COMMAND_ERROR_IS_FATAL ANY)
