find_package(CLI11 2.1 REQUIRED)

# The sources compile with the library's flags, -fPIC among them, so that its precompiled header fits.
add_library(cli_objects OBJECT)
hypocert_add_folders(cli_objects . LEVEL -Og)
hypocert_add_folders(cli_objects parser LEVEL -Og)
hypocert_compile_options(cli_objects)
set_target_properties(cli_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(cli_objects PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cli_objects PUBLIC hypocert CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
target_precompile_headers(cli_objects REUSE_FROM hypocert)
set_property(DIRECTORY APPEND PROPERTY COMPILE_DEFINITIONS HYPOCERT_VERSION="${PROJECT_VERSION}")

add_executable(hypocert_cli main/main.cpp)
hypocert_compile_options(hypocert_cli)
target_link_libraries(hypocert_cli PRIVATE cli_objects)
set_target_properties(hypocert_cli PROPERTIES OUTPUT_NAME hypocert RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
