#include "verifier/brackets.hpp"

#include "verifier/bounds.hpp"
#include "verifier/resolvents.hpp"

namespace hypocert::verifier {
namespace {

/// Each matrix made skew or Hermitian, times a factor of at most 1 over the norm that its changes are measured by.
Triple unit_triple(const Data& data, const Json& evidence) {
  const auto factor = [&](const char* name, const Matrix& X) {
    return step(evidence.at("factors"), name, [&](const Json& json) { return check_unit_factor(X, json); });
  };
  const mpq_class of_J = factor("J", data.as_A ? data.J - data.R : data.J);
  const mpq_class of_R = data.as_A ? of_J : factor("R", data.R);
  const mpq_class of_E = data.has_E ? factor("E", data.E) : mpq_class(1);
  return {of_E / 2 * (data.E + adjoint(data.E)), of_J / 2 * (data.J - adjoint(data.J)),
          of_R / 2 * (data.R + adjoint(data.R))};
}

/// A unit null vector u of a system within d has |X u| <= d for each of these matrices X, so d^2 is at least the least
/// eigenvalue of a weighted mean of their Gram matrices. Given as A, J and R share one.
mpq_class check_null_level(const Data& data, bool with_J, const Json& evidence) {
  const auto [E, J, R] = unit_triple(data, evidence);
  std::vector<Matrix> grams{E * E, R * R};
  if (with_J && data.as_A) grams.back() = grams.back() + adjoint(J) * J;
  if (with_J && !data.as_A) grams.push_back(adjoint(J) * J);
  const mpq_class floor = read_rational(evidence.at("floor"));
  Matrix sum = -floor * identity(E.cols);
  mpq_class total;
  for (std::size_t k = 0; k < grams.size(); ++k) {
    const mpq_class weight = read_rational(evidence.at("weights").at(k));
    require(weight >= 0, "a weight is negative");
    sum = sum + weight * grams[k];
    total += weight;
  }
  require(floor > 0 && total > 0, "the floor or the weights are not positive");
  require_definite(sum, read_matrix(evidence.at("W"), E.cols, E.cols));
  return root_below(floor / total);
}

/// The kind of degeneracy, and for a larger index the one to exceed.
struct Target {
  std::string name;
  long index;

  bool is_about_modes() const { return name == "undamped_mode" || name == "larger_index"; }

  bool holds_for(const Json& structure) const {
    if (structure.at("regular") == false) return name == "singular_pencil";
    if (name == "undamped_mode") return structure.at("undamped_dimension") > 0;
    if (name == "larger_index") return structure.at("hc_index") == "inf" || structure.at("hc_index") > index;
    return name == "dae_index_2" && structure.at("dae_index") == 2;
  }
};

mpq_class check_lower(const Data& data, const Target& target, const Json& json) {
  const long n = data.J.cols;
  if (!target.is_about_modes()) return check_null_level(data, target.name == "singular_pencil", json);
  // An undamped mode exceeds every index, and nothing else exceeds n - 1.
  const long m = target.name == "undamped_mode" ? n : target.index;
  if (json.contains("nodes")) return check_resolvents(data, m, 0, n, json);
  require(m >= n - 1, "a larger index needs no undamped mode");
  return check_mode_level(data, json);
}

/// The data has the degeneracy, or has a state with neither mass nor damping, from which small changes make it.
void check_zero(const Data& data, const Target& target, const Json& json) {
  const Json structure = check_system(data, json);
  if (!json.contains("massless")) return require(target.holds_for(structure), "the data is not degenerate");
  const Matrix x = read_matrix(json.at("massless"), data.J.cols, 1);
  require(data.has_E && !data.E.is_zero() && !x.is_zero() && (data.E * x).is_zero() && (data.R * x).is_zero(),
          "the state has mass or damping");
  const bool of_index_two =
      target.name == "dae_index_2" && data.J.cols > 1 && !data.J.is_zero() && (adjoint(x) * (data.J * x)).is_zero();
  require(target.is_about_modes() || of_index_two, "a massless state does not make this degeneracy");
}

/// The data in the basis T, and the factor by which distances there can differ from those in the energy norm.
std::pair<Data, mpq_class> in_energy_basis(const Data& data, const Json& evidence) {
  const long n = data.J.cols;
  if (!evidence.contains("whitening")) {
    require((data.E - identity(n)).is_zero(), "whitening: the step is missing");
    return {data, 1};
  }
  const Matrix T = read_matrix(evidence.at("whitening"), n, n);
  const auto moved = [&](const Matrix& X) { return adjoint(T) * (X * T); };
  const Triple x{moved(data.E), moved(data.J), moved(data.R)};
  const mpq_class e = length_above(mpq_class(1, 2) * (x.E + adjoint(x.E)) - identity(n));
  require(data.has_E && e < 1, "whitening: E does not become the identity");
  return {Data{x, data.as_A, true}, (1 + e) / (1 - e)};
}

}  // namespace

// An undamped mode of a system within d has |(J - s E) u|^2 + w |R u|^2 <= c w d^2, where w = 1 + |s|^2 if E is data.
// The left side less w level^2 is the form of the block matrix at (u, s u), for any Hermitian G, as s is imaginary.
mpq_class check_mode_level(const Data& data, const Json& evidence) {
  const auto [E, J, R] = unit_triple(data, evidence);
  const long n = J.cols;
  const mpq_class level = read_rational(evidence.at("level"));
  const Matrix G = read_matrix(evidence.at("G"), n, n);
  const Matrix damping = R * R - level * level * identity(n);
  const Matrix corner = J * E + mpq_class(1, 2) * (G + adjoint(G));
  require_definite(blocks(adjoint(J) * J + damping, corner, adjoint(corner), data.has_E ? E * E + damping : E),
                   read_matrix(evidence.at("W"), 2 * n, 2 * n));
  return level / root_above((data.has_E ? 3 : 2) - (data.as_A ? 1 : 0));
}

Json check_brackets(const Data& data, const Json& evidence, const Json& claim) {
  const long n = data.J.cols;
  const bool energy = claim.at("norm") == "energy";
  const auto basis = energy ? in_energy_basis(data, evidence) : std::pair(data, mpq_class(1));
  Json derived{{"n", n}, {"norm", energy ? "energy" : "spectral"}};
  long index = 0;
  if (claim.contains("index_to_exceed"))
    derived["index_to_exceed"] = index = read_count(claim["index_to_exceed"], 0, n);
  for (const std::string name : {"undamped_mode", "larger_index", "singular_pencil", "dae_index_2"}) {
    if (name == "larger_index" && !claim.contains("index_to_exceed")) continue;
    const Target target{name, index};
    const auto lower = [&](const Json& json) -> mpq_class {
      return check_lower(basis.first, target, json) / basis.second;
    };
    const auto upper = [&](const Json& json) -> mpq_class {
      if (!json.contains("form")) return check_zero(data, target, json), 0;
      const NearbyForm form = check_nearby_form(basis.first, json);
      require(target.holds_for(check_system(form.triple, json)), "the form is not degenerate");
      return form.distance * basis.second;
    };
    if (const std::string key = name + "_lower"; claim.contains(key))
      take_bound(derived, claim, key, step(evidence, key, lower), -1);
    if (const std::string key = name + "_upper"; claim.contains(key))
      take_bound(derived, claim, key, step(evidence, key, upper), 1);
  }
  return derived;
}

}  // namespace hypocert::verifier
