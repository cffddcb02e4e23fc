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
  hypocert_group_by_folder(${target})
endfunction()

# With CMAKE_UNITY_BUILD, each folder compiles as one file, as scripts/lint reads it.
function(hypocert_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    get_source_file_property(group ${source} UNITY_GROUP)
    if(NOT group AND source MATCHES "([^/]+)/([^/]+)/[^/]+$")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1}_${CMAKE_MATCH_2})
    endif()
  endforeach()
endfunction()
