#include "support/claims.hpp"

#include <boost/test/unit_test.hpp>

#include "hypocert/files/entry.hpp"
#include "support/mutations.hpp"
#include "verifier/verifier.hpp"

namespace hypocert::test {

void check_bounds_are_binding(const std::string& certificate,
                              const std::function<Verification(const std::string&)>& verify_text, int factor) {
  BOOST_REQUIRE_EQUAL(verify_text(certificate).refutation, "");
  const auto valid = nlohmann::json::parse(certificate);
  for (const auto& item : valid["claim"].items()) {
    const std::string& key = item.key();
    const int side = verifier::side_of_bound(key);
    const Surd bound = side == 0 ? Surd() : parse_exact(item.value().get<std::string>()).real();
    if (bound.is_zero() || key == "backward_error") continue;
    BOOST_TEST_INFO_SCOPE(key);
    auto forged = valid;
    forged["claim"][key] = (side < 0 ? bound * factor : bound / factor).as_rational().str();
    for (const auto& other : valid["claim"].items()) {
      if (other.key() == key || !(other.key().ends_with("_lower") || other.key().ends_with("_upper"))) continue;
      forged["claim"].erase(other.key());
      forged["evidence"].erase(other.key());
    }
    BOOST_REQUIRE(!verify_text(forged.dump()).verified);
    for_each_mutant(forged, [&](const nlohmann::json& mutant) {
      const bool same_claim = mutant["claim"] == forged["claim"];
      BOOST_REQUIRE_MESSAGE(!same_claim || !verify_text(mutant.dump()).verified, nlohmann::json::diff(forged, mutant));
      return false;
    });
  }
}

}  // namespace hypocert::test
