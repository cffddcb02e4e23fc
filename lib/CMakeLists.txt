add_subdirectory(verifier)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/lib/verifier/")
add_library(hypocert STATIC ${sources})
add_library(hypocert::hypocert ALIAS hypocert)
hypocert_compile_options(hypocert)
set_target_properties(hypocert PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(hypocert
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(hypocert
  PUBLIC Boost::headers Eigen3::Eigen hypocert::mpfr hypocert::gmp
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS} OpenSSL::Crypto hypocert_verifier
          hypocert::flint hypocert::lapacke hypocert::openblas hypocert::matio hypocert::zip ZLIB::ZLIB)
# One file reads through HDF5, whose headers have a folder of their own.
target_link_libraries(hypocert INTERFACE $<LINK_ONLY:hypocert::hdf5>)
set_source_files_properties(io/formats/mat73_reader.cpp PROPERTIES INCLUDE_DIRECTORIES ${HYPOCERT_hdf5_INCLUDE_DIR})
target_precompile_headers(hypocert PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp)

# For these scalars the time goes to GMP and MPFR, so inlining around their calls only slows the build.
file(GLOB_RECURSE multiprecision CONFIGURE_DEPENDS */*big_float.cpp */*rational.cpp */exact.cpp)
list(FILTER multiprecision INCLUDE REGEX "/instances/")
set_source_files_properties(${multiprecision} PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1>")
