#include "hypocert/files/select.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/error_place.hpp"
#include "files/pair_selection.hpp"

namespace hypocert {
namespace {

const char* form_label(Form form) {
  switch (form) {
    case Form::jr:
      return "(J, R)";
    case Form::jrq:
      return "(J, R, Q)";
    case Form::a:
      return "A";
    default:
      return "(M, D, K)";
  }
}

const char* form_option(Form form) {
  switch (form) {
    case Form::jr:
      return "--form jr";
    case Form::jrq:
      return "--form jrq";
    case Form::a:
      return "--form a";
    default:
      return "--form mdk";
  }
}

Form form_with_j(const MatrixFile& file) { return file.holds("Q") ? Form::jrq : Form::jr; }

/// The forms that the file holds in full; failing that, the one it has begun, whose reading names what is missing.
std::vector<Form> forms_held(const MatrixFile& file) {
  std::vector<Form> forms;
  if (file.holds("J") && file.holds("R")) forms.push_back(form_with_j(file));
  if (file.holds("A")) forms.push_back(Form::a);
  if (file.holds("M") && file.holds("D") && file.holds("K")) forms.push_back(Form::mdk);
  if (!forms.empty()) return forms;
  if (file.holds("J")) return {form_with_j(file)};
  if (file.holds("M")) return {Form::mdk};
  throw InputError(
      fmt::format("{}: the matrices are missing: a system needs J and R, or A, or M, D and K; {}; choose a variable "
                  "with --var A=NAME",
                  file.source(), file.contents()));
}

System read_form(const MatrixFile& file, Form form) {
  System system;
  if (form == Form::mdk) {
    system = {.M = file.read("M"), .D = file.read("D"), .K = file.read("K")};
  } else if (form == Form::a) {
    system = {.A = file.read("A")};
  } else {
    system = {.J = file.read("J"), .R = file.read("R")};
  }
  if (form == Form::jrq) system.Q = file.read("Q");
  if (form != Form::mdk && file.holds("E")) system.E = file.read("E");
  detail::with_place([&] { return file.source(); }, [&] { return form_of(system); });
  return system;
}

/// A in E x' = A x, for a system of first order.
ExactMatrix state_matrix(const System& system) {
  if (system.A) return *system.A;
  const ExactMatrix difference = *system.J - *system.R;
  return system.Q ? difference * *system.Q : difference;
}

/// Whether two forms from one file give the same equation. Only `second` can be of second order.
bool same_equation(const System& first, const System& second) {
  if (!second.M) return state_matrix(first) == state_matrix(second);
  const Triple triple = to_triple(second);
  return state_matrix(first) == triple.J - triple.R && (first.E ? *first.E == triple.E : triple.E.is_identity());
}

System read_one_of_several(const MatrixFile& file, Form form, const std::string& advice) {
  try {
    return read_form(file, form);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; the file holds several forms: {}", error.what(), advice));
  }
}

System read_agreeing(const MatrixFile& file, const std::vector<Form>& forms) {
  std::string advice = fmt::format("pick one with {}", form_option(forms.front()));
  for (const Form form : std::span(forms).subspan(1)) advice += fmt::format(" or {}", form_option(form));
  System system = read_one_of_several(file, forms.front(), advice);
  for (const Form form : std::span(forms).subspan(1)) {
    if (same_equation(system, read_one_of_several(file, form, advice))) continue;
    throw InputError(fmt::format("{}: the forms {} and {} disagree; {}", file.source(), form_label(forms.front()),
                                 form_label(form), advice));
  }
  return system;
}

}  // namespace

System select_system(const MatrixFile& file, std::optional<Form> form) {
  if (form) return read_form(file, *form);
  const std::vector<Form> forms = forms_held(file);
  if (forms.size() > 1) return read_agreeing(file, forms);
  System system = read_form(file, forms.front());
  if (system.M && file.holds("E")) {
    throw InputError(file.source() + ": E has no place in the form (M, D, K); --form mdk passes it over");
  }
  return system;
}

detail::PairSelection detail::pair_selection(const MatrixFile& file, PairKind kind) {
  const bool from_parts = !file.holds("A") && file.holds("J");
  const System system = read_form(file, from_parts ? form_with_j(file) : Form::a);
  if (system.E && !system.E->is_identity()) {
    throw InputError(file.source() +
                     ": E is not the identity, but the ranks of a pair describe x' = A x + B u; "
                     "to leave E out, give the two matrices by --A and --B or --C");
  }
  const ExactMatrix A = state_matrix(system);
  // A vector of length n is a column as B and a row as C.
  const bool columns = kind == PairKind::controllability;
  const std::string name = columns ? "B" : "C";
  const ExactMatrix ports = file.read(name);
  const Index n = A.rows();
  const bool lies_across = n != 1 && ports.rows() == (columns ? 1 : n) && ports.cols() == (columns ? n : 1);
  const bool transposed = lies_across && file.variable(name).may_be_vector;
  return {{A, transposed ? ports.transpose() : ports}, system, transposed};
}

Pair select_pair(const MatrixFile& file, PairKind kind) { return detail::pair_selection(file, kind).pair; }

}  // namespace hypocert
