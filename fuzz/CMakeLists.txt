# The fuzzer compiles only what the parsers need, under the sanitizers, and a few large files rather than many small
# ones, since each parses Eigen and Boost.
set(lib ${PROJECT_SOURCE_DIR}/lib)
file(GLOB numbers ${lib}/scalar/*.cpp ${lib}/system/exact_*.cpp ${lib}/system/integer_matrix.cpp ${lib}/system/system.cpp)
file(GLOB_RECURSE readers ${lib}/files/*.cpp)
list(FILTER readers EXCLUDE REGEX "(_writer|/write_[a-z]*|/network_file)\\.cpp$")
file(GLOB verifier ${lib}/verifier/*.cpp)
set(certificates ${lib}/certificate/limits.cpp ${lib}/certificate/text.cpp ${lib}/certificate/verify.cpp)

# Beside the tool, as for scripts/lint, the target only supplies the flags of its own source.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang" OR HYPOCERT_BUILD_CLI)
  add_library(hypocert_fuzz OBJECT EXCLUDE_FROM_ALL targets.cpp)
else()
  add_executable(hypocert_fuzz targets.cpp ${numbers} ${readers} ${verifier} ${certificates})
  set_target_properties(hypocert_fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${numbers} ${readers} PROPERTIES UNITY_GROUP parsers)
  set_source_files_properties(${verifier} ${certificates} targets.cpp PROPERTIES UNITY_GROUP certificates)
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  target_compile_options(hypocert_fuzz PRIVATE ${sanitizers} -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS)
  target_link_options(hypocert_fuzz PRIVATE ${sanitizers})
endif()
hypocert_compile_options(hypocert_fuzz)
target_include_directories(hypocert_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/include ${lib})
target_include_directories(hypocert_fuzz SYSTEM PRIVATE ${HYPOCERT_hdf5_INCLUDE_DIR})
target_link_libraries(hypocert_fuzz PRIVATE
  Boost::headers Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json OpenSSL::Crypto ZLIB::ZLIB
  hypocert::flint hypocert::mpfr hypocert::gmp hypocert::matio hypocert::hdf5 hypocert::zip hypocert::blas ${CMAKE_DL_LIBS})
