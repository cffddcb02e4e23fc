# ccache is used where it is present. It must be told to accept precompiled headers. With relative paths, build folders
# side by side share their objects.
find_program(HYPOCERT_CCACHE ccache)
if(PROJECT_IS_TOP_LEVEL AND HYPOCERT_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros
                                  CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${HYPOCERT_CCACHE})
  add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,Clang,AppleClang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

# The warnings and floating-point rules for every target of the project.
function(hypocert_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Error bounds count each rounding, so the compiler may not fuse or reorder operations.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-fast-math)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports these inside Eigen and std::string, where they do not apply.
    target_compile_options(${target} PRIVATE -Wno-maybe-uninitialized -Wno-restrict)
    # GCC would spend a fifth of its time on freeing memory that it soon needs again. A job takes up to 1.5 GB.
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1000000)
    # From GCC 13 on, -O2 alone sets these, and a precompiled header would not fit the files of a lower level.
    if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
      target_compile_options(${target} PRIVATE -munroll-only-small-loops -mvzeroupper)
    endif()
  endif()
  if(HYPOCERT_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# hypocert_add_folders(TARGET [LEVEL -O1] FOLDER...) adds the sources of folders, without their subfolders.
# With HYPOCERT_UNITY they compile as one file, since most of the time of a small file goes to templates of Eigen, Boost
# and fmt that its neighbours instantiate too. LEVEL lowers the optimisation of a release build.
function(hypocert_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" LEVEL "")
  list(TRANSFORM given_UNPARSED_ARGUMENTS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  if(HYPOCERT_UNITY)
    list(GET given_UNPARSED_ARGUMENTS 0 first)
    string(MAKE_C_IDENTIFIER "${target}_${first}" name)
    list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
    list(JOIN sources "" includes)
    set(sources ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    file(CONFIGURE OUTPUT ${sources} CONTENT "${includes}" @ONLY)
  endif()
  target_sources(${target} PRIVATE ${sources})
  if(given_LEVEL STREQUAL -Og AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    list(APPEND given_LEVEL -fno-early-inlining)
  endif()
  if(given_LEVEL)
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:${given_LEVEL}>")
  endif()
endfunction()
