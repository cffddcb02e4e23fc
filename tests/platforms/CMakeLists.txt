# For scripts/check-platforms: tests/kernels with only the sources that it needs, so that cross-compiling is quick.
cmake_minimum_required(VERSION 3.22)
project(hypocert_kernels LANGUAGES C CXX)

file(REAL_PATH ../.. top)
set(HYPOCERT_UNITY ON)
include(${top}/cmake/Dependencies.cmake)
include(${top}/cmake/CompileOptions.cmake)
find_package(Boost REQUIRED CONFIG COMPONENTS unit_test_framework)

add_executable(test_kernels ${top}/tests/main.cpp ${top}/lib/linalg/checkpoint.cpp ${top}/lib/proof/cores.cpp
                            ${top}/lib/proof/meter.cpp)
foreach(folder lib/scalar lib/system lib/proof/modular lib/proof/exact tests/kernels)
  hypocert_add_folders(test_kernels ${top}/${folder})
endforeach()
hypocert_compile_options(test_kernels)
target_compile_definitions(test_kernels PRIVATE BOOST_TEST_DYN_LINK)
target_include_directories(test_kernels PRIVATE ${top}/include ${top}/lib)
target_link_libraries(test_kernels PRIVATE Boost::unit_test_framework Eigen3::Eigen fmt::fmt Threads::Threads
                      hypocert::flint hypocert::mpfr hypocert::gmp hypocert::blas)
# The linker drops the functions that no test calls, and with them their calls into other folders.
target_compile_options(test_kernels PRIVATE -O2 -ffunction-sections -fdata-sections)
target_link_options(test_kernels PRIVATE -Wl,--gc-sections)

enable_testing()
add_test(NAME kernels COMMAND test_kernels)
