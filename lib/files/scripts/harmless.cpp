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
// Of numpy.linalg and scipy.linalg. Others, such as matrix_power, may return their argument or a view of it.
constexpr std::string_view fresh_linear_algebra =
    "eig eigh eigvals eigvalsh svd svdvals det norm cond matrix_rank inv pinv solve lstsq expm null_space orth qr "
    "schur "
    "cholesky kron block_diag solve_lyapunov solve_continuous_lyapunov solve_continuous_are solve_sylvester";

// SciPy's overwrite_a may stand in second place. In these it stands later, and in the next nowhere.
constexpr std::string_view scipy_of_two = "eig eigh eigvals eigvalsh solve lstsq qz schur svd norm null_space orth";
constexpr std::string_view scipy_of_any =
    "kron block_diag solve_lyapunov solve_continuous_lyapunov solve_discrete_lyapunov solve_continuous_are "
    "solve_discrete_are solve_sylvester";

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

std::optional<std::size_t> most_harmless_arguments(std::string_view name) {
  const std::string_view word = name.substr(name.rfind('.') + 1);
  if (name.starts_with("scipy.linalg.") && !lists(scipy_of_any, word)) return lists(scipy_of_two, word) ? 2 : 1;
  const bool of_numpy = name.starts_with("numpy.") && !contains(name.substr(6), '.') && !word.starts_with("save");
  if (of_numpy || is_one_of(name, {"method.trace", "scipy.signal.detrend", "scipy.sparse.linalg.spsolve_triangular"}))
    return 3;
  return std::nullopt;
}

bool keeps_arguments(std::string_view name) {
  if (contains(name, ".linalg.") && !name.starts_with("scipy.sparse.")) {
    return !lists(fresh_linear_algebra, name.substr(name.rfind('.') + 1));
  }
  return name == "julia.ss" || name.starts_with("control.") || name.starts_with("scipy.") || name.starts_with("sympy.");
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
