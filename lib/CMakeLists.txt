add_subdirectory(verifier)

add_library(hypocert STATIC)
# Most of the code spends its time in GMP, MPFR, BLAS and the last folders here, so inlining it only slows the build.
hypocert_add_folders(hypocert LEVEL -Og study study/files study/sampling report report/summaries certificate)
hypocert_add_folders(hypocert LEVEL -Og files files/scripts system/models stability stability/instances staircase)
hypocert_add_folders(hypocert LEVEL -O1 proof proof/nearby proof/distance proof/family proof/pencil proof/modes)
hypocert_add_folders(hypocert LEVEL -O1 staircase/instances linalg/instances)
# Where the time of a run goes.
hypocert_add_folders(hypocert proof/exact proof/modular proof/bounds)
hypocert_add_folders(hypocert files/formats files/entries files/json scalar system)
hypocert_add_folders(hypocert linalg staircase/double)

# A source of its own, so that a new version compiles nothing else.
configure_file(report/version.cpp.in version.cpp @ONLY)
target_sources(hypocert PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)

add_library(hypocert::hypocert ALIAS hypocert)
hypocert_compile_options(hypocert)
set_target_properties(hypocert PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(hypocert
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(hypocert
  PUBLIC Boost::headers Eigen3::Eigen hypocert::mpfr hypocert::gmp
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS} OpenSSL::Crypto hypocert_verifier
          hypocert::flint hypocert::lapacke hypocert::blas hypocert::matio hypocert::zip ZLIB::ZLIB)
target_link_libraries(hypocert INTERFACE $<LINK_ONLY:hypocert::hdf5>)
target_include_directories(hypocert SYSTEM PRIVATE ${HYPOCERT_hdf5_INCLUDE_DIR})
target_precompile_headers(hypocert PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp)
