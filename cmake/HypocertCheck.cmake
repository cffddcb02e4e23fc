# hypocert_add_check(NAME name (INPUT file-or-folder [CLAIM file] | MANIFEST file)
#                    [BASELINE file] [JUNIT file] [STRICT] [OPTIONS word...])
#
# Adds a test that runs `hypocert check`. JUNIT is relative to the current binary folder, and every other path to the
# current source folder. With BASELINE, the target <name>_record writes that file anew.
# The tool is that of this build or of the installed package, and otherwise HYPOCERT_EXECUTABLE, sought on the PATH.
function(hypocert_add_check)
  cmake_parse_arguments(PARSE_ARGV 0 arg "STRICT" "NAME;INPUT;CLAIM;MANIFEST;BASELINE;JUNIT" "OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "hypocert_add_check: unknown or without a value: "
                        "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  if(NOT DEFINED arg_NAME OR (DEFINED arg_INPUT AND DEFINED arg_MANIFEST)
     OR NOT (DEFINED arg_INPUT OR DEFINED arg_MANIFEST))
    message(FATAL_ERROR "hypocert_add_check: give NAME, and one of INPUT and MANIFEST")
  endif()
  if(TARGET hypocert_cli)
    set(tool hypocert_cli)
  elseif(TARGET hypocert::cli)
    set(tool hypocert::cli)
  else()
    find_program(HYPOCERT_EXECUTABLE hypocert REQUIRED)
    set(tool "${HYPOCERT_EXECUTABLE}")
  endif()

  set(cases ${arg_INPUT} ${arg_OPTIONS})
  if(DEFINED arg_MANIFEST)
    list(APPEND cases --manifest "${arg_MANIFEST}")
  endif()
  if(DEFINED arg_CLAIM)
    list(APPEND cases --claim "${arg_CLAIM}")
  endif()

  set(judgement "")
  if(arg_STRICT)
    list(APPEND judgement --strict)
  endif()
  if(DEFINED arg_JUNIT)
    cmake_path(ABSOLUTE_PATH arg_JUNIT BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
    list(APPEND judgement --junit "${arg_JUNIT}")
  endif()
  if(DEFINED arg_BASELINE)
    list(APPEND judgement --baseline "${arg_BASELINE}")
    add_custom_target(${arg_NAME}_record COMMAND "${tool}" check ${cases} --record "${arg_BASELINE}"
                      WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}" VERBATIM)
  endif()
  add_test(NAME ${arg_NAME} COMMAND "${tool}" check ${cases} ${judgement}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
endfunction()
