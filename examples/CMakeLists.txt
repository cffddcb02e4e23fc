# The examples of regression tests, which run with the project's own.
if(HYPOCERT_BUILD_CLI)
  hypocert_add_check(NAME example_manifest MANIFEST regression/manifest.json
                     BASELINE regression/baseline.json JUNIT example_manifest.xml)
  hypocert_add_check(NAME example_claim INPUT regression/weak-chain.json CLAIM regression/weak-chain.claim.json
                     OPTIONS --limit 1e-10)
  # The claim is right only for a nearby system, which a strict check must not accept.
  hypocert_add_check(NAME example_strict INPUT regression STRICT)
  set_tests_properties(example_strict PROPERTIES PASS_REGULAR_EXPRESSION "REGRESSION: .* the check is strict")
endif()

find_library(HYPOCERT_slicot_LIBRARY slicot)
if(HYPOCERT_slicot_LIBRARY)
  add_subdirectory(slicot)
endif()

# scripts/check-package builds the consumer as a project of its own. This target gives scripts/lint its flags.
add_library(example_consumer OBJECT EXCLUDE_FROM_ALL consumer/certify.cpp consumer/own_scalar.cpp)
target_link_libraries(example_consumer PRIVATE hypocert::hypocert)
