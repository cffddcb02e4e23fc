#include "files/script_cases.hpp"

namespace hypocert::test {

BOOST_FIXTURE_TEST_SUITE(pastes, ScriptCases)

BOOST_AUTO_TEST_CASE(displays_of_each_program) {
  check_a(
      damped,
      {"J =\n\n  1  2\n\nA =\n\n        0   1.0000\n  -1.0000  -0.5000\n\nR =\n  3\n",
       "A =\n\n  Column 1\n\n   0\n  -1\n\n  Column 2\n\n   1.0000\n  -0.5000\n",
       "A =\n Columns 1 and 2:\n   0   1\n  -1  -1/2\n", "A = 2×2\n   0   1\n  -1  -0.5\n",
       "ans =\n\n   1.0e-03 *\n\n      0   1000\n  -1000   -500\n", "1.0e+01 *\n 0 0.1\n-0.1 -0.05",
       "A =\n[  0,    1]\n[ -1, -1/2]\n",
       ("A =\n\nCompressed Column Sparse (rows = 2, cols = 2, nnz = 3 [75%])\n\n  (2, 1) -> -1\n  (1, 2) -> "
        "1\n  (2, 2) -> -0.5"),
       ("sys =\n \n  A = \n        x1    x2\n   x1    0     1\n   x2   -1  -0.5\n \n  B = \n       u1\n   "
        "x1   0\n   x2   1\n \n"
        "Continuous-time state-space model.\n"),
       "In [3]: A\nOut[3]: \narray([[ 0. ,  1. ],\n       [-1. , -0.5]])", ">>> print(A)\n[[ 0.   1. ]\n [-1.  -0.5]]",
       "julia> A\n2×2 SparseMatrixCSC{Float64, Int64} with 3 stored entries:\n  ⋅   1.0\n -1.0  -0.5\n",
       ">> A\n\nA =\n\n   0   1\n  -1  -0.5\n\n>> rank(A)\n\nans =\n\n     2\n"});
  check_a({{Exact(1000, -2000), 3000}}, {"A =\n   1.0e+03 *\n   1.0000 - 2.0000i   3.0000 + 0.0000i\n"});
}

BOOST_AUTO_TEST_CASE(an_echo_does_not_round_what_was_typed) {
  check_a(
      {{parse_exact("1/3"), 0}, {0, 2000}},
      {">> A = [1/3 0; 0 2000]\n\nA =\n\n   1.0e+03 *\n\n    0.0003         0\n         0    2.0000\n",
       "octave:1> x = 1/3\nx = 0.3333\noctave:2> A = [x 0\n0 2000];\noctave:3> rank(A)\nans = 2",
       (">>> A = np.array([[1/3, 0],\n...               [0, 2000]])\n>>> A\narray([[3.33333333e-01, 0.00000000e+00],\n"
        "       [0.00000000e+00, 2.00000000e+03]])\n>>> np.linalg.matrix_rank(A)\n2"),
       "In [9]: x = 1/3\nA = np.diag([x, 2000])\n\nIn [10]: A @ A\nOut[10]: array([[1, 2], [3, 4]])",
       "julia> A = [1/3 0\n            0 2000]\n2×2 Matrix{Float64}:\n 0.333333     0.0\n 0.0       2000.0\n"});
  check_a(damped, {">>> A = np.array([[0, 2],\n  [-2, -1.]])\nA /= 2",
                   ">>> A = np.array([[0, 1], [-1, -0.4]])\n>>> A\narray([[ 0. , 1. ], [-1. , -0.5]])",
                   "Theme\nCopy\nfor this matrix\nA = [0 1; -1 -0.5]\nThanks",
                   ">> A = rand(2)\nA =\n   0   1\n  -1  -0.5\n", ">> A = eye(2);\n>> A\nA =\n   0   1\n  -1  -0.5\n"});
}

BOOST_AUTO_TEST_CASE(a_display_that_is_not_whole_is_refused) {
  check_unknown({{"A =\n Columns 1 through 2\n 1 2\n 3 4\n Column 4\n 5\n 6\n", "follows 2 columns"},
                 {"A =\n Columns 1 through 2\n 1 2\n 3 4\n Column 3\n 5\n", "2 rows"},
                 {"A =\n Columns 1 through 3\n 1 2\n 3 4\n", "not 3"},
                 {"A =\n Column 1\n 1\n Column 2\n", "cut short"},
                 {"A = 3×2\n 1 2\n 3 4\n", "3 x 2"},
                 {"B =\n 1\nA =\n 1 2\n pi 4\n", "pi"},
                 {"B =\n 1\nA =\n (1,1) 2\n (2,2) 3\n", "without its size"},
                 {"In [1]: A\nOut[1]: array([[1, ..., 2], [3, ..., 4]])", "left out"},
                 {"A =\n 1 2\n 3 4\nA =\n 1 2\n 3 5\n", "remove one"},
                 {"[1 2; 3 4]\n[5 6; 7 8]", "second matrix"},
                 {"A = [1 2; 3 4]\nand the mass matrix is [1 0; 0 0]", "without a name"},
                 {"In [1]: A = np.eye(2)\nIn [2]: for k in range(2):\n    A[k, k] = 3\n", "line 2"}});
}

BOOST_AUTO_TEST_CASE(latex) {
  check_a(
      damped,
      {R"(A = \begin{bmatrix} 0 & 1 \\ -1 & -\frac{1}{2} \end{bmatrix})",
       R"(Let $k = 2$ and $$\mathbf{A} = \frac12 \begin{pmatrix} 0 & k \\[2pt] -k & -1 \\ \end{pmatrix}.$$)",
       R"(\[ \left[\begin{array}{c|c} \phantom{-}0 & \sqrt{2}\sqrt2/2 \\ \hline -1 & -5 \times 10^{-1} \end{array}\right] \])",
       ("\\begin{align*}\nJ &= \\begin{bmatrix} 0 & -1 \\\\ 1 & 0 \\end{bmatrix}^T, \\quad R = \\begin{bmatrix} 0 & 0 "
        "\\\\ 0 & 0.5 "
        "\\end{bmatrix} \\\\ % c\nA &= J \\\\ &\\quad - R\n\\end{align*}")});
  check_a({{Exact(1, 2), 0}}, {R"(A = \begin{bmatrix} 1 + 2\mathrm{i} & 0 \end{bmatrix})"});
  check_unknown({{R"(A = \begin{bmatrix} 0 & I \\ -I & 0 \end{bmatrix})", "I is not defined"},
                 {R"(A = \begin{bmatrix} 1 & \cdots & 1 \end{bmatrix})", "cdots"},
                 {R"(A = \begin{bmatrix} 1 & \\ & 1 \end{bmatrix})", "empty"},
                 {R"(A = \begin{vmatrix} 1 & 0 \\ 0 & 1 \end{vmatrix})", "determinant"},
                 {R"(A = \begin{bmatrix} 1\frac12 \end{bmatrix})", "product"},
                 {R"(A = \begin{bmatrix} 1 & 0)", "not closed"},
                 {R"(A^2 = \begin{bmatrix} 1 \end{bmatrix})", "not a name"},
                 {R"($A = \begin{bmatrix} 1 \end{bmatrix}$ or $A = \begin{bmatrix} 2 \end{bmatrix}$)", "second"}});
}

BOOST_AUTO_TEST_CASE(latex_equations_neither_merge_nor_vanish) {
  // In these, D stands for the damped matrix and U for another.
  const auto written = [](std::string_view text) {
    std::string result;
    for (const char c : text) {
      result += c == 'D'   ? R"(\begin{bmatrix} 0 & 1 \\ \text{-}1 & -5\text{e}-1 \end{bmatrix})"
                : c == 'U' ? R"(\begin{bmatrix} 1 & 0 \\ 0 & 0 \end{bmatrix})"
                           : std::string(1, c);
    }
    return result;
  };
  for (const char* text :
       {R"(A = D \; E = U)", "A = D E = U", "A = D and E = U", R"(A = D \text{ with } \text{E} \equiv U)",
        "I'm given $A$ = $D$, with 5% error, and $R = E = U$.",
        R"(k = 2 \; c = 1, \[A = \frac{k}{2c} D\] \[ + U - U\] $E = U$)"}) {
    check_a(damped, {written(text)});
    BOOST_CHECK((opened(written(text)).read("E") == ExactMatrix{{1, 0}, {0, 0}}));
  }
  check_a(damped, {written(R"(\dot{x}(t) = D x(t) + U u(t), \quad y = U x)")});
  check_a(-damped, {written("$A$ = -$D$")});
  for (const char* text : {R"(A = D \implies A^2 = U)", R"(A = D \\ A^T = U)", "$A = D$, and $E$ is $U$",
                           R"($A = D$, $E \approx U$)", "$A = D$, where E = diag(1,0)", R"($\frac12$ $D$)", "A = D . U",
                           "$k = 1,5$, $A = k D$", "A = J - R = D, k = 2 E = U"}) {
    BOOST_CHECK_THROW(select_system(opened(written(text))), InputError);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
