find_package(benchmark REQUIRED)
find_library(HYPOCERT_slicot_LIBRARY slicot REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(hypocert_benchmarks ${sources})
hypocert_compile_options(hypocert_benchmarks)
# OpenBLAS comes before SLICOT, so that both sides run on the same BLAS.
target_link_libraries(hypocert_benchmarks
  PRIVATE hypocert fmt::fmt benchmark::benchmark_main hypocert::openblas ${HYPOCERT_slicot_LIBRARY})
