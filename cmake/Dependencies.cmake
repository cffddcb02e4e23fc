# Finds what the library links against. C libraries without a CMake package become imported targets.
find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# hypocert_find_c_library(NAME HEADER LIBRARY...) defines hypocert::NAME.
function(hypocert_find_c_library name header)
  if(TARGET hypocert::${name})
    return()
  endif()
  find_path(HYPOCERT_${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name} ${name}/serial)
  find_library(HYPOCERT_${name}_LIBRARY NAMES ${ARGN})
  if(NOT HYPOCERT_${name}_INCLUDE_DIR OR NOT HYPOCERT_${name}_LIBRARY)
    message(FATAL_ERROR "hypocert needs ${name} (${header}). scripts/install-packages lists the packages.")
  endif()
  add_library(hypocert::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(hypocert::${name} PROPERTIES
    IMPORTED_LOCATION "${HYPOCERT_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${HYPOCERT_${name}_INCLUDE_DIR}")
endfunction()

hypocert_find_c_library(gmp gmp.h gmp)
hypocert_find_c_library(mpfr mpfr.h mpfr)
hypocert_find_c_library(flint flint/fmpz.h flint)
hypocert_find_c_library(openblas cblas.h openblas)
hypocert_find_c_library(lapacke lapacke.h lapacke)
hypocert_find_c_library(matio matio.h matio)
hypocert_find_c_library(hdf5 hdf5.h hdf5_serial hdf5)
hypocert_find_c_library(zip zip.h zip)
