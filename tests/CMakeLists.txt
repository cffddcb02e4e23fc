find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS unit_test_framework)

add_library(test_support OBJECT main.cpp)
hypocert_add_folders(test_support support)
hypocert_compile_options(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(test_support PUBLIC hypocert Boost::unit_test_framework fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(test_support PUBLIC BOOST_TEST_DYN_LINK)
# Tests are mostly templates and macros: light optimisation halves their build time.
target_compile_options(test_support PUBLIC -Og)
# GCC takes a test that a unity file includes for a header, whose fixtures should not be private.
target_compile_options(test_support INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_precompile_headers(test_support PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp <boost/test/unit_test.hpp>)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# Each folder with *_test.cpp files is one executable, test_<folder>.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM tests REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
if(NOT HYPOCERT_BUILD_CLI)
  list(REMOVE_ITEM folders cli)
endif()
foreach(folder IN LISTS folders)
  add_executable(test_${folder})
  hypocert_add_folders(test_${folder} ${folder})
  hypocert_compile_options(test_${folder})
  target_link_libraries(test_${folder} PRIVATE test_support)
  target_precompile_headers(test_${folder} REUSE_FROM test_support)
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# Fixtures in binary formats are written through the libraries.
target_link_libraries(test_files PRIVATE hypocert::matio hypocert::zip ZLIB::ZLIB)
target_include_directories(test_files SYSTEM PRIVATE ${HYPOCERT_hdf5_INCLUDE_DIR})
target_link_libraries(test_kernels PRIVATE hypocert::flint)
if(HYPOCERT_BUILD_CLI)
  add_dependencies(test_cli hypocert_cli)
  target_compile_definitions(test_cli PRIVATE HYPOCERT_BINARY="$<TARGET_FILE:hypocert_cli>")
endif()

add_test(NAME flint_calls COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:hypocert>
                                  -P ${CMAKE_CURRENT_SOURCE_DIR}/platforms/flint_calls.cmake)
