find_package(benchmark REQUIRED)
find_library(HYPOCERT_slicot_LIBRARY slicot REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(hypocert_benchmarks ${sources} ${PROJECT_SOURCE_DIR}/tests/support/pencils.cpp)
hypocert_compile_options(hypocert_benchmarks)
add_dependencies(hypocert_benchmarks hypocert_cli)
target_include_directories(hypocert_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/lib ${PROJECT_SOURCE_DIR}/tests)
set_source_files_properties(measure.cpp PROPERTIES COMPILE_DEFINITIONS HYPOCERT_TOOL="$<TARGET_FILE:hypocert_cli>")
# BLAS comes before SLICOT, so that both sides run on the same BLAS.
target_link_libraries(hypocert_benchmarks
  PRIVATE hypocert fmt::fmt benchmark::benchmark_main hypocert::flint hypocert::matio hypocert::lapacke
          hypocert::blas ${HYPOCERT_slicot_LIBRARY})
