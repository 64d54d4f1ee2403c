# A script: adds the members of the archive MORE to the archive LIBRARY, with the program AR.
cmake_minimum_required(VERSION 3.21)

# It is LIBRARY that is unpacked, since MORE has members of the same name.
set(place "${LIBRARY}.members")
file(REMOVE_RECURSE "${place}")
file(MAKE_DIRECTORY "${place}")
execute_process(COMMAND "${AR}" x "${LIBRARY}" WORKING_DIRECTORY "${place}" COMMAND_ERROR_IS_FATAL ANY)
file(GLOB members RELATIVE "${place}" "${place}/*")
file(COPY_FILE "${MORE}" "${LIBRARY}")
execute_process(COMMAND "${AR}" qs "${LIBRARY}" ${members} WORKING_DIRECTORY "${place}" COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE "${place}")
