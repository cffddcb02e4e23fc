// tests/peers holds the same reader against real Octave and NumPy.

#include "files/script_cases.hpp"
#include "hypocert/files/family_file.hpp"

namespace hypocert::test {

BOOST_FIXTURE_TEST_SUITE(scripts, ScriptCases)

BOOST_AUTO_TEST_CASE(matlab_computes_exactly) {
  check_a(damped, {"k = 3; c = k/6; A = [0 k/3; -1 -c]", "A = zeros(2); A(1,2) = 1; A(2,:) = -[1 0.5];",
                   "J = diag(1, 1); J = J - J'; b = [0; 1]; A = J - b*b'/2", "A(2,2) = -1/2; A(3) = 1; A(end,1) = -1",
                   "M = 2; A = [zeros(1) eye(1); -M\\2 -inv(M)]", "A = kron(1, [0 1; -1 0]) - blkdiag(0, .5)",
                   "p.c = 0.1; A = [0 1; -1 -5*p.c]", "A = [7 7; 7 7];\nA = [0 sqrt(2)^2/2; -1 -4^-0.5];",
                   "A = [0 1 9; -1 -0.5 9]; A(:, end) = [];", "X = [0 1; -1 -.5]; A = X; X(1) = 5;"});
  check_a({{-2, 2}, {2, -2}},
          {"I = 2; A = [-2 I; I -2];", "i = 2; A = [-i i; 2 -2]", "eye = [2 5]; A = eye(1)*[-1 1; 1 -1]"});
  check_a({{64}}, {"% MATLAB\nA = [2^3^2]"});
  check_unknown({{"A = [0 I; -I 0]", "I is not defined"},
                 {"R = 1; A = J - R", "J is not defined"},
                 {"A = [1 2]*[3 4]", "1 x 2 and 1 x 2"},
                 {"A = inv([1 2; 2 4])", "singular"},
                 {"A = single([0.1])", "single"},
                 {"A = [1 2]; A(3, :) = [1 2 3]", "does not fit"}});
}

BOOST_AUTO_TEST_CASE(clear_removes_variables) {
  for (const std::string text :
       {"E = [1]; A = [-1]; clear E", "E = [1]; clear; A = [-1]", "E = [1]; clear all\nA = [-1]",
        "E = [1]; A = [-1]; clear('E')", "load x.mat\nclearvars\nA = [-1]",
        "import numpy as np\nE = np.eye(1); A = -E\ndel E"}) {
    BOOST_TEST(!select_system(opened(text)).E, text);
  }
}

BOOST_AUTO_TEST_CASE(matlab_passes_over_only_what_cannot_change_a_matrix) {
  preamble = "A = [0 1; -1 -0.5];\n";
  check_a(damped,
          {"e = eig(A), figure; hold on; plot(1:3, 'r--'); title('A = 1; 50%')", "for k = 1:3, x(k) = A(1); end",
           "sys = ss(A, [0; 1], [1 0], 0); step(sys)", "S = load('x.mat');", "pkg load control",
           "y = f(2);\nfunction A = f(x)\n  A = x;\nend", "%{\n%{\n%}\nA = 1;\n%}", "t = 0:1e-9:100;"});
  check_unknown({{"for k = 1:2\n  A(k, k) = 1;\nend", "line 2"},
                 {"if x, A = 1; end", "line 2"},
                 {"A = expm(A);", "line 2: expm"},
                 {"[A, B] = ssdata(sys);", "line 2"},
                 {"load other.mat", "line 2"},
                 {"setup_model", "line 2"},
                 {"if x, setup_model, end", "line 2"},
                 {"eval('A = 1')", "line 2"},
                 {"global A; f(1)", "line 2"},
                 {"A++", "line 2"},
                 {"- [1 0; 0 1]", "line 2"},
                 {"x = 1; %{\nA = 2*A;\n%}", "line 2"},
                 {"lmul!(2, A)", "line 2"},
                 {"@. A *= 2", "line 2"},
                 {"disp(A = 1)", "line 2"},
                 {"clear A*", "line 2"},
                 {"k = rand(1);\nA = k*A;", "line 2: rand"},
                 {"if x, return, end\nA = 2*A;", "line 2"},
                 {"A = eye(2);\nfunction y = eye(n)\ny = 0;\nend", "line 3"},
                 {"f(1)\nfunction f(x)\nassignin('base', 'A', x)\nend", "line 3"},
                 {"1 0\n0 1", "without a name"}});
}

BOOST_AUTO_TEST_CASE(a_matrix_that_may_exist_is_not_the_identity) {
  const std::string path = write("in", "load model.mat\nA = [-1]");
  check_refused([&] { read_system({.file = path}); }, "--var E=");
  BOOST_CHECK(read_system({.file = path, .variables = {{"E", ""}}}).A == ExactMatrix{{-1}});
  check_refused([&] { select_system(opened("A = [-1];\nsys.E = [0];")); }, "--var E=sys.E");
  check_refused([&] { select_system(opened("A = [-1];\nsys = dss(A, 1, 1, 0, 0);")); }, "line 2: a model has an E");
  check_refused([&] { select_system(opened("A = [-1];\nE = mass(3);")); }, "line 2: mass");
  BOOST_TEST(!select_system(opened("A = [-1];\ne = eig(A);")).E);
}

BOOST_AUTO_TEST_CASE(numpy_has_its_own_meanings) {
  preamble = "import numpy as np\n";
  check_a(damped,
          {"A = np.array([[0, 1], [-1, -1]]) * np.array([[1, 1], [1, 0.5]])",
           "A = np.zeros((2, 2)); A[0][1] = 1; A[-1] = [-1, -1/2]",
           "A: np.ndarray = np.array([[0, 1], [-1, -0.5]], dtype='float')\nsolve(lambda x: A.dot(x))",
           "A = np.matrix('0 1; -1 -.5')",
           ("from control.matlab import *\nA = np.array([[0, 1], [-1, -.5]])\nsys = ss(A, 0, 0, 0)\nlqr(A, 0, 1, "
            "1)\nsys.poles()"),
           "A = np.eye(2, k=1); B = A; B -= B.T; B[1, 1] = -0.5",
           "A = np.matrix([[0, 1], [1, 0]]) * np.matrix([[-1, -.5], [0, 1]])",
           "from scipy.linalg import block_diag as d\nm, k = 2, 7 // 4\nA = np.block([[0, k], [-k, 0]]) - d(0, 1/m)",
           "from sympy import Matrix, Rational\nA = Matrix([[0, 1], [-1, -Rational(1, 2)]])",
           "A = [[0, 1], [-1, -2**-1]]\nprint(np.linalg.eigvals(A), A)\ndef f(t, x):\n    return A @ x\nf(0, 1)",
           "A = np.array([[0, 1], [-1, -.5]])\nw = scipy.linalg.eigvals(A, A.T)\nw.sort()",
           "A = np.array([[0, 1], [-1, -.5]])\nB = A.copy()\nB[0, 0] = 1\nnp.fill_diagonal(B, 2)"});
  check_a({{512}}, {"A = np.array([[2**3**2]])"});
  preamble += "A = np.array([[0, 1], [-1, 0]])\n";
  check_unknown({{"A[1, 1] = -0.5", "integers"},
                 {"A += 0.5", "integers"},
                 {"B = A.T\nB[0, 1] = 2", "line 4"},
                 {"row = A[0]\nrow *= 2", "line 4"},
                 {"np.fill_diagonal(A, 1)", "line 3"},
                 {"tweak(A)", "line 3"},
                 {"B = np.linalg.matrix_power(A, 1)\nB[0, 0] = 5", "line 3"},
                 {"B = np.linalg.matrix_transpose(A)\nB[0, 0] = 5", "line 3"},
                 {"scipy.linalg.lu_factor(A.T, True)", "line 3"},
                 {"scipy.linalg.eigvals(A.T, None, 1)", "line 3"},
                 {"print(A.fill(0))", "line 3"},
                 {"print([m.fill(0) for m in [A]])", "line 3"},
                 {"def get():\n    return A\nget()[0, 0] = 5", "line 3"},
                 {"get = lambda: A\nB = get()\nB[0, 0] = 5", "line 3"},
                 {"s = scipy.signal.StateSpace(A, 0, 0, 0)\ns.A[0, 0] = 5", "line 3"},
                 {"from numpy.matlib import *\nA = eye(2) * ones((2, 2))", "line 3"},
                 {"[m.fill(2) for m in [A]]", "line 3"},
                 {"np.multiply(A, 2, out=A)", "line 3"},
                 {"for M in [A]:\n    M *= 2", "line 3"},
                 {"A = A * 2^3", "no power"},
                 {"def f():\n    A[0, 0] = 1\nA = np.eye(2)\nf()", "line 3"},
                 {"from model import *", "line 3"},
                 {"exec(text)", "line 3"},
                 {"A = A * 10**19", "overflow"},
                 {"A = np.sqrt(A)", "negative"},
                 {"d = {'A': A}\nd['A'][0, 0] = 1", "line 4"},
                 {"A = A.astype(np.float32)", "float32"}});
}

BOOST_AUTO_TEST_CASE(julia_has_its_own_meanings) {
  preamble = "using LinearAlgebra\n";
  check_a(damped, {"b = [0, 1]; A = [0 1; -1 0] - b*b'/2", "x = 1; A = [0 1; -1 -1/2x]", "A = [1 1; -1 1//2] - I",
                   "A = zeros(2, 2); B = A; B[1, 2] = 1; A[2, :] .= [-1, -0.5]",
                   "A = diagm(1 => [1], -1 => [-1]) - Diagonal([0, .5])", "A = [zeros(1, 1) I; -I fill(-0.5, 1, 1)]",
                   "A = [0 1; -1 -.5]; B = A; B += I; println(eigvals(A))",
                   "A = Matrix{Float64}(I, 2, 2) .* [0, -1/2] + [0 1; -1 0]", "v = [1, 1]; A = [0 1; -1 -1/(v'*v)]"});
  check_a({{512}}, {"A = [2^3^2]"});
  check_a({{0}, {0}}, {"A = zeros(2)"});
  preamble += "A = [0 1; -1 0]\n";
  check_unknown({{"A[1, 1] = 0.5", "integers"},
                 {"A = A + 1", "operator +"},
                 {"A = sqrt(A)", "whole matrix"},
                 {"lmul!(2, A)", "line 3"},
                 {"B = A'; B[1, 2] = 5", "line 3"},
                 {"@. A = 2A", "line 3"},
                 {"for k in 1:2\n A[k, k] = 1\nend", "line 3"},
                 {"include(\"model.jl\")", "line 3"},
                 {"f0 = 1; A = 2f0*A", "short type"},
                 {"A = 10^20*A", "overflow"}});
}

BOOST_AUTO_TEST_CASE(the_language_is_told_or_must_not_matter) {
  check_unknown(
      {{"A = ones(2)", "--language"}, {"A = [2^3^2]", "--language"}, {"A = 2*[[1, 2], [3, 4]]", "--language"}});
  check_a({{1, 1}, {1, 1}}, {"A = ones(2)"}, {.language = ScriptLanguage::matlab});
  check_a(
      {{1, 2}, {3, 4}},
      {"x = 4\nA = [[1, 2], [3, x]]", "A = [[1, 2], [3, 2^2]]", "A = [[1, 3], [2, 4]]'", "A = -[[-1, -3], [-2, -4]].T",
       "A = [[-i*i, 2], [3, -sqrt(-4)^2]]", "J = [0 1; -1 0] % c\nA = [[1, 2], [3, 4]]",
       "J = [0 1; -1 0]; % c\nA = np.array([[1, 2], [3, 4]], dtype=float)\nE = {{1, 0}, {0, Sqrt[2]}};"});
  file_name = "in.m";
  check_a({{1, 2, 3, 4}}, {"A = [[1, 2], [3, 4]]"});
  file_name = "in.jl";
  check_a({{1}, {1}}, {"A = ones(2)"});
}

BOOST_AUTO_TEST_CASE(doubles_are_rounded_at_each_step) {
  check_unknown({{"A = [pi]", "--as-double"}, {"A = [sin(1)]", "--as-double"}, {"A = [2^0.3]", "--as-double"}});
  const volatile double tenth = 0.1;
  check_a({{3 * tenth, 0.3, std::sin(3.141592653589793)}}, {"x = 0.1; A = [3*x, 3*0.1, sin(pi)]"}, {.as_double = true});
}

BOOST_AUTO_TEST_CASE(a_variable_is_the_parameter_of_a_family) {
  const Family expected{
      "c", {{.A = ExactMatrix{{0, 1}, {-1, 0}}}, {.A = ExactMatrix(2, 2)}, {.A = ExactMatrix{{0, 0}, {0, -2}}}}};
  for (const std::string text : {"clear; c = 3; A = [0 1; -1 -2*c^2]", "syms c\nA = [0 1; -1 0]; A(2, 2) = -c*(c + c)",
                                 "import numpy as np\nc = 2*np.pi\nA = np.array([[0, 1], [-1, -2*c**2]])",
                                 R"({"parameter": "c", "A": [[0, 1], [-1, "-2*c^2"]]})"}) {
    const Family family = read_family({.file = write("in", text), .options = {.parameter = "c"}});
    BOOST_TEST_REQUIRE(family.coefficients.size() == 3);
    for (std::size_t k = 0; k < 3; ++k) BOOST_CHECK(family.coefficients[k].A == expected.coefficients[k].A);
    check_a(damped, {text}, {.parameter = "c", .value = "1/2"});
    check_refused([&] { opened(text, {.parameter = "c"}).read("A"); }, "--value");
  }
  check_a(damped, {"m = 7; A = [0 1; -1 -1/m]"}, {.parameter = "m", .value = "2"});
  const auto family = [&](const std::string& text) {
    read_family({.file = write("in", text), .options = {.parameter = "m"}});
  };
  check_refused([&] { family("m = 7; A = [-1/m]"); }, "polynomial");
  check_refused([&] { family("m = 7; m = 2*m; A = [-m]"); }, "set once");
  check_refused([&] { family("k = 7; A = [-k]"); }, "no parameter m");
  check_refused([&] { read_system({.file = write("in", "A = [-1]"), .options = {.value = "2"}}); }, "--value");
}

BOOST_AUTO_TEST_CASE(size_and_work_are_limited) {
  std::string squares = "A = 3;";
  for (int k = 0; k < 40; ++k) squares += "A = A*A;";
  for (const std::string& text :
       {std::string("A = zeros(1e7)"), std::string("A = ones(1e5)"), std::string("A = kron(ones(99), ones(99))"),
        std::string("x = ones(300); A = x*x"), std::string("A = []; A(1e9, 1) = 1"), squares,
        "A = " + std::string(200, '[') + std::string(200, ']'), "A = " + std::string(999, '-') + "1"}) {
    check_refused<LimitError>([&] { opened("% MATLAB\n" + text).read("A"); }, "limit");
  }
  const ExactMatrix chain =
      opened("n = 20000; e = ones(n, 1); A = spdiags([-e e], [-1 1], n, n) - kron(speye(n/2), eye(2));").read("A");
  BOOST_TEST(chain.nonzeros() == 3 * 20000 - 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
