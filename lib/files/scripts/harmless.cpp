#include "files/scripts/harmless.hpp"

#include "files/formats/text_scan.hpp"

namespace hypocert::detail::script {
namespace {

bool lists(std::string_view words, std::string_view word) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

// None of NumPy's functions here takes an array for its result in the first three places.
constexpr std::string_view python_builtins =
    "print display repr str format type range isinstance round sum int bool any all open pprint";
constexpr std::string_view numpy_functions =
    "allclose isclose array_equal array_equiv array_str array2string set_printoptions save savez savez_compressed "
    "savetxt trace count_nonzero poly roots size ndim logspace loadtxt random.seed random.rand random.randn "
    "random.default_rng";
constexpr std::string_view methods =
    "format trace rank det eigenvals eigenvects nullspace charpoly rref tolist item plot semilogy semilogx loglog "
    "scatter imshow spy set_title set_xlabel set_ylabel legend grid write poles zeros pole zero damp dcgain";
constexpr std::string_view julia_functions =
    "print println show display string typeof eltype eigvals eigvecs eigen svd svdvals rank det tr norm opnorm cond "
    "nullspace pinv qr lu cholesky schur lyap sylvester isposdef issymmetric ishermitian isapprox sum maximum minimum "
    "round all any error rand randn range dot ctrb obsv ss tf poles tzeros minreal lqr place step plot scatter "
    "writedlm @show @info @warn @assert @printf @test @time";

}  // namespace

bool is_harmless_function(std::string_view name) {
  for (const std::string_view module : {"numpy.linalg.", "numpy.testing.", "scipy.linalg.", "scipy.sparse.linalg.",
                                        "scipy.signal.", "control.", "matplotlib.", "math.", "cmath.", "sympy."}) {
    const bool low_level = contains(name, ".blas.") || contains(name, ".lapack.") || name == "sympy.var";
    if (name.starts_with(module)) return !low_level;
  }
  if (is_one_of(name, {"scipy.io.savemat", "scipy.io.mmwrite", "scipy.sparse.save_npz"})) return true;
  const std::string_view module = name.substr(0, name.find('.'));
  const std::string_view word = name.substr(std::min(module.size() + 1, name.size()));
  if (module == "julia") return lists(julia_functions, word);
  if (module == "method") return lists(methods, word);
  if (module == "numpy" && lists(numpy_functions, word)) return true;
  return module == "python" && lists(python_builtins, word);
}

bool keeps_arguments(std::string_view name) {
  return name == "julia.ss" || name.starts_with("control.") || name.starts_with("scipy.signal.") ||
         name.starts_with("scipy.sparse.");
}

bool is_harmless_command(std::string_view word) {
  return lists(
      "ans clc clf cla close figure hold grid axis box legend colorbar drawnow shg pause tic toc who whos format more "
      "warning pwd version ver rand randn pi eps i j true false "
      // Forums put these around code.
      "Theme Copy Thanks thanks",
      word);
}

}  // namespace hypocert::detail::script
