// Choosing the matrices of a plant among the variables of an input.

#include <fmt/format.h>

#include "files/error_place.hpp"
#include "files/used_matrices.hpp"
#include "hypocert/files/named_matrices.hpp"

namespace hypocert {
namespace {

class PlantReader {
 public:
  PlantReader(const Input& input, Question question) : input_(input), file_(open_input(input)), question_(question) {}

  Plant read(std::optional<Form> form, Reading& reading) {
    Plant plant = read_state(form);
    const bool zeros = question_ == Question::zeros;
    const bool both = zeros || question_ == Question::minimal;
    if (zeros ? holds_input() : both || question_ == Question::controllability) plant.B = input_matrix(plant.A.rows());
    if (zeros ? file_.holds("C") || (parts_.J && holds_input()) : both || question_ == Question::observability)
      plant.C = output_matrix(plant.A.cols());
    if (both && plant.B && plant.C) plant.D = feedthrough(plant.C->rows(), plant.B->cols());
    reject_unused();
    reading = detail::describe_matrices(input_, file_, used_);
    for (UsedMatrix& matrix : reading.matrices) matrix.transposed = std::ranges::count(transposed_, matrix.role) > 0;
    reading.identity_E = !plant.E;
    reading.formed = formed_;
    return detail::with_place([&] { return file_.source(); }, [&] { return part_for(plant, question_); });
  }

 private:
  /// Whether the user named a file or a variable for this matrix.
  bool chosen(const std::string& name) const {
    return input_.matrices.contains(name) || (input_.variables.contains(name) && !input_.variables.at(name).empty());
  }

  bool is_used(const std::string& name) const {
    return std::ranges::count(used_, name, &NamedMatrices::value_type::first) > 0;
  }

  void reject_unused() const {
    for (const char* name : {"J", "R", "Q"}) {
      if (parts_.A && !form_given_ && chosen(name))
        throw InputError(fmt::format("--{} is given, but counts only where there is no A", name));
    }
    for (const char* name : {"G", "P", "S", "N"}) {
      if (!parts_.J && chosen(name))
        throw InputError(fmt::format("--{} is given, but counts only beside J and R", name));
    }
    for (const char* name : {"M", "K"}) {
      if (!form_given_ && chosen(name) && !is_used(name))
        throw InputError(fmt::format("--{} is given, but counts only beside M, D and K, where there is no A", name));
    }
    for (const char* name : {"S", "N"}) {
      if (chosen(name) && !is_used(name) && (question_ == Question::zeros || question_ == Question::minimal))
        throw InputError(fmt::format("--{} is given, but counts only where there is no D", name));
    }
  }

  Plant read_state(std::optional<Form> form) {
    form_given_ = form.has_value();
    const bool has_A = form ? form == Form::a : file_.holds("A");
    const bool rivals =
        (file_.holds("J") && file_.holds("R")) || (file_.holds("M") && file_.holds("D") && file_.holds("K"));
    const bool of_pair = question_ == Question::controllability || question_ == Question::observability;
    if (has_A && rivals && !form && !(of_pair && !file_.holds("E"))) select_system(file_);  // The forms must agree.
    if (has_A) {
      parts_.A = file_.read("A");
      if (file_.holds("E")) parts_.E = file_.read("E");
    } else {
      parts_ = file_.holds("J") || file_.holds("M") || form ? select_system(file_, form) : System{.A = file_.read("A")};
    }
    used_ = named_matrices(parts_);
    if (parts_.M) formed_.emplace_back("The state is (q', q), with E = diag(M, I) and A = [-D, -K; I, 0].");
    return has_A ? Plant{.E = parts_.E, .A = *parts_.A} : plant_of(parts_);
  }

  /// A matrix with this many rows, or with `as_rows` columns. A vector that lies across is turned.
  ExactMatrix port(const std::string& name, Index length, bool as_rows = false) {
    ExactMatrix matrix = file_.read(name);
    const bool across = matrix.rows() == (as_rows ? length : 1) && matrix.cols() == (as_rows ? 1 : length);
    if (length != 1 && across && file_.variable(name).may_be_vector) {
      matrix = matrix.transpose();
      transposed_.push_back(name);
    }
    used_.emplace_back(name, matrix);
    return matrix;
  }

  const char* input_name() const {
    return parts_.J && (chosen("G") || !file_.holds("B")) && file_.holds("G") ? "G" : "B";
  }
  bool holds_input() const { return file_.holds(input_name()); }

  /// G + sign P of a port-Hamiltonian system, and how to say that. Beside a B, a P of another size is something else.
  std::pair<ExactMatrix, std::string> ports_with_P(Index n, int sign) {
    const std::string name = input_name();
    const ExactMatrix G = port(name, n);
    if (!file_.holds("P")) return {G, name};
    const bool may_be_other = name == "B" && !chosen("P");
    if (may_be_other && !file_.variable("P").is_matrix) return {G, name};
    const ExactMatrix P = port("P", n);
    if (P.rows() == G.rows() && P.cols() == G.cols())
      return {sign > 0 ? G + P : G - P, name + (sign > 0 ? " + P" : " - P")};
    if (!may_be_other) {
      throw InputError(fmt::format("{}: P has size {} x {}, but {} has size {} x {}; --var P= leaves P out",
                                   file_.source(), P.rows(), P.cols(), name, G.rows(), G.cols()));
    }
    used_.pop_back();
    return {G, name};
  }

  void require_positions(const char* name, Index length, Index n) const {
    if (length == n) return;
    throw InputError(
        fmt::format("{}: {} is for {} coordinates, but M has {}; beside M, D and K, B gives the forces and "
                    "C sees the positions",
                    file_.source(), name, length, n));
  }

  ExactMatrix input_matrix(Index n) {
    if (parts_.J) {
      auto [B, formula] = ports_with_P(n, -1);
      if (formula != "B") formed_.push_back("The input matrix is " + formula + ".");
      return B;
    }
    if (!parts_.M) return port("B", n);
    const ExactMatrix B = port("B", n / 2);
    require_positions("B", B.rows(), n / 2);
    formed_.emplace_back("The input matrix is [B; 0], so B gives forces.");
    return assemble({{B}, {ExactMatrix(n / 2, B.cols())}});
  }

  ExactMatrix output_matrix(Index n) {
    if (parts_.J && !file_.holds("C") && holds_input()) {
      const auto [G, formula] = ports_with_P(n, 1);
      formed_.push_back(fmt::format("The output matrix is ({})^H{}.", formula, parts_.Q ? " Q" : ""));
      return parts_.Q && G.rows() == n ? G.adjoint() * *parts_.Q : G.adjoint();
    }
    if (!parts_.M) return port("C", n, true);
    const ExactMatrix C = port("C", n / 2, true);
    require_positions("C", C.cols(), n / 2);
    formed_.emplace_back("The output matrix is [0, C], so C sees positions.");
    return assemble({{ExactMatrix(C.rows(), n / 2), C}});
  }

  std::optional<ExactMatrix> port_hamiltonian_feedthrough() {
    if (file_.holds("N") && !used_.emplace_back("N", file_.read("N")).second.is_zero()) {
      throw InputError(file_.source() +
                       ": the feedthrough is S + N for some authors and S - N for others; give it as D");
    }
    if (!file_.holds("S")) return std::nullopt;
    formed_.emplace_back("The feedthrough is S.");
    return used_.emplace_back("S", file_.read("S")).second;
  }

  std::optional<ExactMatrix> feedthrough(Index outputs, Index inputs) {
    if (parts_.M) return std::nullopt;
    // Beside a C, a stray S may be something else.
    const bool of_ports = parts_.J && (!is_used("C") || is_used("G") || chosen("S") || chosen("N"));
    if (!file_.holds("D")) return of_ports ? port_hamiltonian_feedthrough() : std::nullopt;
    const ExactMatrix D = file_.read("D");
    const bool fits = D.rows() == outputs && D.cols() == inputs;
    if (file_.holds("M") && file_.holds("K") && !chosen("D")) {
      if (!fits) return std::nullopt;
      throw InputError(file_.source() +
                       ": beside M and K, D may be the damping; --var D=D takes it for the "
                       "feedthrough, and --var D= leaves it out");
    }
    used_.emplace_back("D", D);
    // A lone 0 stands for a zero matrix of any size, as in MATLAB's ss.
    return !fits && D.rows() == 1 && D.cols() == 1 && D.is_zero() ? std::nullopt : std::optional(D);
  }

  const Input& input_;
  MatrixFile file_;
  Question question_;
  bool form_given_ = false;
  System parts_;
  NamedMatrices used_;
  std::vector<std::string> transposed_;
  std::vector<std::string> formed_;
};

}  // namespace

Plant read_plant(const Input& input, Question question, std::optional<Form> form, Reading& reading) {
  return PlantReader(input, question).read(form, reading);
}

Plant read_plant(const Input& input, Question question, std::optional<Form> form) {
  Reading reading;
  Plant plant = read_plant(input, question, form, reading);
  detail::keep_reading(input, std::move(reading));
  return plant;
}

}  // namespace hypocert
