find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS unit_test_framework)

add_executable(example_slicot ab01nd_test.cpp pencils_test.cpp ${PROJECT_SOURCE_DIR}/benchmarks/slicot.cpp
                              ${PROJECT_SOURCE_DIR}/benchmarks/slicot_pencils.cpp)
hypocert_compile_options(example_slicot)
target_include_directories(example_slicot PRIVATE ${PROJECT_SOURCE_DIR}/benchmarks)
target_link_libraries(example_slicot
  PRIVATE hypocert::hypocert Boost::unit_test_framework fmt::fmt ${HYPOCERT_slicot_LIBRARY})
add_test(NAME example_slicot COMMAND example_slicot)
