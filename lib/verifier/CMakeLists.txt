# The verifier sees GMP and a JSON parser, and none of the library's public headers.
add_library(hypocert_verifier STATIC)
hypocert_add_folders(hypocert_verifier . LEVEL -O1)
hypocert_compile_options(hypocert_verifier)
set_target_properties(hypocert_verifier PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_NAME verifier)
target_include_directories(hypocert_verifier PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(hypocert_verifier PRIVATE hypocert::gmp nlohmann_json::nlohmann_json)
