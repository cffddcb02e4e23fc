// The extension hypocert._core. python/hypocert/_core.pyi describes it.

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <complex>

#include "hypocert/files/entry.hpp"
#include "job.hpp"
#include "subcommands.hpp"

namespace hypocert::python {
namespace {

namespace nb = nanobind;

template <class T, int dimensions>
using Array = nb::ndarray<const T, nb::ndim<dimensions>, nb::device::cpu>;

void add_matrix(Job& job, const std::string& source, const std::string& name, ExactMatrix matrix, bool is_vector) {
  job.add_variable(source, {.name = name,
                            .decode = [value = std::move(matrix)](const std::string&) { return value; },
                            .may_be_vector = is_vector});
}

void add_entry(ExactMatrix::Builder& builder, Index col, double x) { builder.add(col, Surd(x)); }
void add_entry(ExactMatrix::Builder& builder, Index col, std::complex<double> z) {
  builder.add(col, Exact(z.real(), z.imag()));
}

template <class T>
std::size_t nonzeros_of(const Array<T, 2>& array) {
  const bool by_rows = std::abs(array.stride(1)) <= std::abs(array.stride(0));
  const auto view = array.view();
  std::size_t count = 0;
  for (std::size_t outer = 0; outer < view.shape(by_rows ? 0 : 1); ++outer) {
    for (std::size_t inner = 0; inner < view.shape(by_rows ? 1 : 0); ++inner)
      count += (by_rows ? view(outer, inner) : view(inner, outer)) != T(0) ? 1 : 0;
  }
  return count;
}

template <class T>
void add_dense(Job& job, const std::string& source, const std::string& name, const Array<T, 2>& array, bool is_vector) {
  const auto view = array.view();
  std::vector<T> row(view.shape(1));
  ExactMatrix::Builder builder(std::ssize(row), nonzeros_of(array));
  for (std::size_t i = 0; i < view.shape(0); ++i) {
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = view(i, j);
    if constexpr (std::is_same_v<T, double>) {
      builder.add_row(row);
    } else {
      for (Index j = 0; j < std::ssize(row); ++j) add_entry(builder, j, row[j]);
      builder.end_row();
    }
  }
  add_matrix(job, source, name, std::move(builder).finish(), is_vector);
}

template <class T>
void add_sparse(Job& job, const std::string& source, const std::string& name, Index cols,
                const Array<std::int64_t, 1>& starts, const Array<std::int64_t, 1>& columns,
                const Array<T, 1>& values) {
  const auto count = static_cast<std::int64_t>(std::min(columns.size(), values.size()));
  ExactMatrix::Builder builder(cols, count);
  for (std::size_t i = 1; i < starts.size(); ++i) {
    if (starts(i - 1) < 0 || starts(i) > count) throw InputError("the row starts of the sparse matrix are damaged");
    for (auto k = starts(i - 1); k < starts(i); ++k) add_entry(builder, columns(k), values(k));
    builder.end_row();
  }
  add_matrix(job, source, name, std::move(builder).finish(), false);
}

void add_unreadable(Job& job, const std::string& source, const std::string& name, const std::string& cause) {
  const auto refuse = [cause](const std::string&) -> ExactMatrix { throw InputError(cause); };
  job.add_variable(source, {.name = name, .decode = refuse, .is_matrix = false});
}

nb::dict as_bytes(const std::map<std::string, std::string>& texts) {
  nb::dict result;
  for (const auto& [key, text] : texts) result[key.c_str()] = nb::bytes(text.data(), text.size());
  return result;
}

nb::tuple run(Job& job, const std::vector<nb::bytes>& given) {
  std::vector<std::string> words;
  words.reserve(given.size());
  for (const nb::bytes& word : given) words.emplace_back(word.c_str(), word.size());
  Outcome outcome;
  {
    const nb::gil_scoped_release release;
    outcome = job.run(words);
  }
  return nb::make_tuple(as_bytes(outcome.parts), as_bytes(outcome.files));
}

[[noreturn]] void reject_subcommand(const cli::Command& command, const std::string& name) {
  std::string known;
  for (const cli::Command& other : command.subcommands) known += (known.empty() ? "" : ", ") + other.name;
  throw InputError("there is no " + command.name + " '" + name + "'; choose from " + known);
}

nb::list arguments(const std::vector<std::string>& names) {
  const cli::Command root = cli::root_command();
  const cli::Command* command = &root;
  for (const std::string& name : names) {
    const auto found = std::ranges::find(command->subcommands, name, &cli::Command::name);
    if (found == command->subcommands.end()) reject_subcommand(*command, name);
    command = &*found;
  }
  nb::list list;
  for (const cli::Argument& argument : command->arguments)
    list.append(nb::make_tuple(argument.name, argument.value_name, argument.help, argument.repeats, argument.writes));
  return list;
}

nb::list terms(const std::string& entry) {
  const Exact value = parse_exact(entry);
  nb::list list;
  for (const bool imaginary : {false, true}) {
    for (const Surd::Term& term : (imaginary ? value.imag() : value.real()).terms()) {
      list.append(nb::make_tuple(numerator(term.coefficient).str(), denominator(term.coefficient).str(),
                                 term.radicand.str(), imaginary));
    }
  }
  return list;
}

void define(nb::module_& module) {
  using Complex = std::complex<double>;
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  const nb::exception<InputError> refused(module, "Refused", PyExc_ValueError);
  nb::set_leak_warnings(false);  // A second Ctrl-C ends the interpreter while a job runs.
  module.attr("version") = HYPOCERT_VERSION;
  module.def("arguments", arguments).def("terms", terms);
  nb::class_<Job>(module, "Job")
      .def(nb::init<>())
      .def("add_real", add_dense<double>, unlocked)
      .def("add_complex", add_dense<Complex>, unlocked)
      .def("add_sparse_real", add_sparse<double>, unlocked)
      .def("add_sparse_complex", add_sparse<Complex>, unlocked)
      .def("add_unreadable", add_unreadable)
      .def("add_json", &Job::add_json)
      .def("keep", &Job::keep)
      .def("run", run)
      .def("cancel", &Job::cancel)
      .def("progress", [](const Job& job, double seconds) {
        const Progress now = job.progress();
        return std::tuple(now.work, now.done, now.total, now.seconds_left(seconds), now.text(seconds));
      });
}

}  // namespace
}  // namespace hypocert::python

NB_MODULE(_core, module) { hypocert::python::define(module); }
