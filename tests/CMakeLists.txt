find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support OBJECT ${support})
hypocert_compile_options(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(test_support PUBLIC hypocert Boost::unit_test_framework fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(test_support PUBLIC BOOST_TEST_DYN_LINK)
# Tests are mostly templates and macros: light optimisation halves their build time.
target_compile_options(test_support PUBLIC -Og)
target_precompile_headers(test_support PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp <boost/test/unit_test.hpp>)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# Each folder with *_test.cpp files is one executable, test_<folder>.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM tests REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
if(NOT HYPOCERT_BUILD_CLI)
  list(REMOVE_ITEM folders cli)
endif()
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  hypocert_compile_options(test_${folder})
  target_link_libraries(test_${folder} PRIVATE test_support)
  target_precompile_headers(test_${folder} REUSE_FROM test_support)
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# Fixtures in binary formats are written through the libraries.
target_link_libraries(test_io PRIVATE hypocert::matio hypocert::zip ZLIB::ZLIB)
set_source_files_properties(io/mat_objects_test.cpp PROPERTIES INCLUDE_DIRECTORIES ${HYPOCERT_hdf5_INCLUDE_DIR})
target_link_libraries(test_threads PRIVATE hypocert::openblas)
if(HYPOCERT_BUILD_CLI)
  add_dependencies(test_cli hypocert_cli)
  set_source_files_properties(cli/run_cli.cpp cli/study_test.cpp PROPERTIES
    COMPILE_DEFINITIONS HYPOCERT_BINARY="$<TARGET_FILE:hypocert_cli>")
endif()
