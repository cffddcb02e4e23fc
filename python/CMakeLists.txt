find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE)
hypocert_add_folders(_core native)
hypocert_compile_options(_core)
target_compile_definitions(_core PRIVATE HYPOCERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE cli_objects)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS _core DESTINATION hypocert)
  install(TARGETS hypocert_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
  return()
endif()

# With links to the sources beside the extension, this build folder can go on PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/hypocert)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS hypocert/*.py hypocert/testing)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

if(HYPOCERT_BUILD_TESTS)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -m pytest --quiet -p no:cacheprovider tests/python
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES COST 100
                       ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};HYPOCERT=$<TARGET_FILE:hypocert_cli>")
endif()
