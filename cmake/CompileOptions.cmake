# The warnings and floating-point rules for every target of the project.
function(hypocert_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Error bounds count each rounding, so the compiler may not fuse or reorder operations.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-fast-math)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports these inside Eigen and std::string, where they do not apply.
    target_compile_options(${target} PRIVATE -Wno-maybe-uninitialized -Wno-restrict)
  endif()
  if(HYPOCERT_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()
