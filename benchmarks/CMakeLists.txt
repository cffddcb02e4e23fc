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

if(HYPOCERT_BUILD_PYTHON)
  add_dependencies(hypocert_benchmarks _core)
  set_property(SOURCE python_benchmark.cpp PROPERTY COMPILE_DEFINITIONS
    HYPOCERT_PYTHON="${Python_EXECUTABLE}" HYPOCERT_PYTHON_PATH="PYTHONPATH=${PROJECT_BINARY_DIR}/python"
    HYPOCERT_PYTHON_CALL="${CMAKE_CURRENT_SOURCE_DIR}/python_call.py")
endif()
