# A script: copies the archive INPUT to OUTPUT, with PREFIX on each symbol that it defines and the file EXPORTS does
# not list. It uses the programs NM and OBJCOPY.
cmake_minimum_required(VERSION 3.21)

# First, since nm may hand a member with LLVM's bitcode to a plugin, and list nothing of it.
execute_process(COMMAND "${OBJCOPY}" --strip-debug -R .llvmbc -R .llvmcmd "${INPUT}" "${OUTPUT}" COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND "${NM}" --extern-only --defined-only --portability "${OUTPUT}"
  OUTPUT_VARIABLE listing ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n[^ \n]+ [A-Za-z] " symbols "${listing}")
list(TRANSFORM symbols REPLACE "\n([^ ]+) . " "\\1")
list(REMOVE_DUPLICATES symbols)
file(STRINGS "${EXPORTS}" exports)
list(REMOVE_ITEM symbols ${exports})

# The linker keeps one section of each of these names, so the pointers in them would be shared with a program's GMP.
set(sections ${symbols})
list(FILTER sections INCLUDE REGEX "^\\.refptr\\.")
list(TRANSFORM sections REPLACE "(.+)" ".rdata$\\1 .rdata$${PREFIX}\\1\n")
list(TRANSFORM sections REPLACE "(.+) (.+)" "--rename-section=\\1=\\2" OUTPUT_VARIABLE options)
file(WRITE "${OUTPUT}.sections" ${options})

# Each section has a symbol of its own name.
list(TRANSFORM symbols REPLACE "(.+)" "\\1 ${PREFIX}\\1\n")
file(WRITE "${OUTPUT}.names" ${symbols} ${sections})
execute_process(COMMAND "${OBJCOPY}" "--redefine-syms=${OUTPUT}.names" "@${OUTPUT}.sections" "${OUTPUT}"
  COMMAND_ERROR_IS_FATAL ANY)
