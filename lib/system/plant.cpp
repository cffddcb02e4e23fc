#include "hypocert/system/plant.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace hypocert {
namespace {

constexpr std::array<std::string_view, 5> question_names{"pencil", "zeros", "controllability", "observability",
                                                         "minimal"};

void require_plant_sizes(const Plant& plant, bool square) {
  const Index rows = plant.A.rows();
  const Index cols = plant.A.cols();
  if (square && rows != cols) throw InputError(fmt::format("A has size {} x {}, but must be square", rows, cols));
  const auto reject = [&](const char* name, const ExactMatrix& matrix) {
    throw InputError(fmt::format("{} has size {} x {}, which does not fit the size {} x {} of A", name, matrix.rows(),
                                 matrix.cols(), rows, cols));
  };
  if (plant.E && (plant.E->rows() != rows || plant.E->cols() != cols)) reject("E", *plant.E);
  if (plant.B && plant.B->rows() != rows) reject("B", *plant.B);
  if (plant.C && plant.C->cols() != cols) reject("C", *plant.C);
  const Index outputs = plant.C ? plant.C->rows() : 0;
  const Index inputs = plant.B ? plant.B->cols() : 0;
  if (plant.D && (plant.D->rows() != outputs || plant.D->cols() != inputs)) {
    throw InputError(fmt::format("D has size {} x {}, but there are {} outputs and {} inputs", plant.D->rows(),
                                 plant.D->cols(), outputs, inputs));
  }
}

}  // namespace

std::string to_string(Question question) { return std::string(question_names.at(static_cast<std::size_t>(question))); }

Question parse_question(std::string_view name) {
  const auto* found = std::ranges::find(question_names, name);
  if (found == question_names.end()) throw InputError(fmt::format("expected {}", fmt::join(question_names, ", ")));
  return static_cast<Question>(found - question_names.begin());
}

Plant part_for(const Plant& plant, Question question) {
  Plant part = plant;
  const bool both = question == Question::zeros || question == Question::minimal;
  const bool of_pencil = question == Question::zeros || question == Question::pencil;
  if (!both && question != Question::controllability) part.B.reset();
  if (!both && question != Question::observability) part.C.reset();
  if (!both) part.D.reset();
  if (!of_pencil && question != Question::observability && !part.B) throw InputError("matrix B is missing");
  if (!of_pencil && question != Question::controllability && !part.C) throw InputError("matrix C is missing");
  if (question == Question::zeros && !part.B && !part.C) throw InputError("a system pencil needs B or C");
  require_plant_sizes(part, !of_pencil || !part.E);
  if (part.E && part.E->is_identity()) part.E.reset();
  return part;
}

Plant plant_of(const System& system) {
  const Form form = form_of(system);
  if (form == Form::a) return {.E = system.E, .A = *system.A};
  if (form == Form::jr) return {.E = system.E, .A = *system.J - *system.R};
  if (form == Form::jrq) return {.E = system.E, .A = (*system.J - *system.R) * *system.Q};
  const Index n = system.M->rows();
  const ExactMatrix one = ExactMatrix::identity(n);
  const ExactMatrix zero(n, n);
  return {.E = assemble({{*system.M, zero}, {zero, one}}), .A = assemble({{-*system.D, -*system.K}, {one, zero}})};
}

MatrixPencil system_pencil(const Plant& plant) {
  const Index rows = plant.A.rows();
  const Index cols = plant.A.cols();
  const ExactMatrix E = plant.E ? *plant.E : ExactMatrix::identity(rows);
  if (!plant.B && !plant.C) return {E, plant.A};
  const ExactMatrix B = plant.B.value_or(ExactMatrix(rows, 0));
  const ExactMatrix C = plant.C.value_or(ExactMatrix(0, cols));
  const ExactMatrix corner(C.rows(), B.cols());
  return {assemble({{E, ExactMatrix(rows, B.cols())}, {ExactMatrix(C.rows(), cols), corner}}),
          assemble({{plant.A, B}, {C, plant.D.value_or(corner)}})};
}

Plant dual_plant(const Plant& plant) {
  const auto adjoint = [](const std::optional<ExactMatrix>& x) { return x ? std::optional(x->adjoint()) : x; };
  return {adjoint(plant.E), plant.A.adjoint(), adjoint(plant.C), adjoint(plant.B), adjoint(plant.D)};
}

}  // namespace hypocert
