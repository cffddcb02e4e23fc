// A program against the headers and functions of commit c4faeee. It must go on compiling and passing as it is.

#include <boost/test/unit_test.hpp>
#include <fstream>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/error.hpp"
#include "hypocert/io/check_files.hpp"
#include "hypocert/io/check_report.hpp"
#include "hypocert/io/distance_json.hpp"
#include "hypocert/io/entry.hpp"
#include "hypocert/io/family_file.hpp"
#include "hypocert/io/family_json.hpp"
#include "hypocert/io/input.hpp"
#include "hypocert/io/json.hpp"
#include "hypocert/io/latex.hpp"
#include "hypocert/io/matrix_file.hpp"
#include "hypocert/io/named_matrices.hpp"
#include "hypocert/io/network_file.hpp"
#include "hypocert/io/read_options.hpp"
#include "hypocert/io/run_json.hpp"
#include "hypocert/io/select.hpp"
#include "hypocert/io/settings.hpp"
#include "hypocert/io/stability_report.hpp"
#include "hypocert/io/study_report.hpp"
#include "hypocert/io/verdict_json.hpp"
#include "hypocert/io/write_atomically.hpp"
#include "hypocert/io/write_matrices.hpp"
#include "hypocert/proof/budget.hpp"
#include "hypocert/proof/certify.hpp"
#include "hypocert/proof/claim.hpp"
#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/distance.hpp"
#include "hypocert/scalar/big_float.hpp"
#include "hypocert/scalar/complex.hpp"
#include "hypocert/scalar/convert.hpp"
#include "hypocert/scalar/rational.hpp"
#include "hypocert/scalar/surd.hpp"
#include "hypocert/scalar/traits.hpp"
#include "hypocert/stability/decay.hpp"
#include "hypocert/stability/equations.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "hypocert/stability/projections.hpp"
#include "hypocert/staircase/dae_staircase.hpp"
#include "hypocert/staircase/decisions.hpp"
#include "hypocert/staircase/kalman.hpp"
#include "hypocert/staircase/kronecker.hpp"
#include "hypocert/staircase/mode_tests.hpp"
#include "hypocert/staircase/pair_staircase.hpp"
#include "hypocert/staircase/run.hpp"
#include "hypocert/staircase/staircase.hpp"
#include "hypocert/study/check.hpp"
#include "hypocert/study/compare.hpp"
#include "hypocert/study/cross_check.hpp"
#include "hypocert/study/execution.hpp"
#include "hypocert/study/failure_rate.hpp"
#include "hypocert/study/family_study.hpp"
#include "hypocert/study/grid.hpp"
#include "hypocert/study/merge.hpp"
#include "hypocert/study/random_study.hpp"
#include "hypocert/study/suite.hpp"
#include "hypocert/study/sweep.hpp"
#include "hypocert/study/tolerance_range.hpp"
#include "hypocert/system/exact_matrix.hpp"
#include "hypocert/system/family.hpp"
#include "hypocert/system/hc_index.hpp"
#include "hypocert/system/models/bgk.hpp"
#include "hypocert/system/models/flow.hpp"
#include "hypocert/system/models/gas_network.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/paper.hpp"
#include "hypocert/system/models/planted.hpp"
#include "hypocert/system/models/rcl_ladder.hpp"
#include "hypocert/system/system.hpp"

namespace {

using namespace hypocert;

const std::filesystem::path stored = "tests/released/c4faeee";

}  // namespace

BOOST_AUTO_TEST_SUITE(released_api)

BOOST_AUTO_TEST_CASE(proofs_and_their_certificates) {
  const Eigen::Matrix3d J{{0, 1, 0}, {-1, 0, 1}, {0, -1, 0}};
  const Eigen::Matrix3d R{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}};
  const System system{.J = J, .R = R};
  const Verdict verdict = certify(system, {.exact = true, .budget = {.seconds = 60, .megabytes = 512}});
  BOOST_CHECK(verdict.status == Status::proved && verdict.basis == Basis::exact && *verdict.hc_index == 2);
  BOOST_TEST(verify(std::string_view(certificate(verdict)), system).verified);
  BOOST_TEST(to_json(verdict).find("\"hc_index\": 2") != std::string::npos);
  BOOST_TEST(to_latex(verdict, system).find("proposition") != std::string::npos);
  BOOST_TEST(*controllability(J, R).controllable);
  BOOST_TEST(agrees(compute_structure(system), verdict));
  BOOST_CHECK(staircase(Matrix<double>(J), Matrix<double>(R), {.tolerance = 1e-12}).block_sizes == verdict.block_sizes);
  BOOST_CHECK(lyapunov(system).status == Status::proved);
  BOOST_CHECK(*decay(system).exponent == 5);
  BOOST_CHECK(distance(system, {.to = {Degeneracy::undamped_mode}}).brackets.at(0).lower > 0);
}

BOOST_AUTO_TEST_CASE(stored_files) {
  // Aggregates keep the order of their members.
  const ReadOptions options{false, std::nullopt, std::nullopt, parse_decimal_mark("point")};
  const Input input{stored / "index-drop-delta-0.json", {}, {}, std::nullopt, options};
  BOOST_TEST(verify(stored / "exact.cert", input).verified);
  BOOST_CHECK(select_system(open_matrix_file(*input.file), parse_form("jr")).J == read_system(input).J);
  const auto [A, B] = read_pair({.file = stored / "twin-oscillators.json"}, PairKind::controllability);
  BOOST_TEST(A.rows() == B.rows());
  const Family family = read_family({.file = stored / "family.json"});
  BOOST_CHECK(study_family(family).status == Status::proved);
  BOOST_CHECK(certify(family.at(parse_exact("1/3"))).status == Status::proved);
  BOOST_TEST(std::get<RandomStudy>(merge_studies({stored / "random-1.state", stored / "random-2.state"})).undecided ==
             0);
  std::vector<CaseResult> results;
  for (const CheckCase& item : read_manifest(stored / "regression/manifest.json")) results.push_back(run_case(item));
  BOOST_TEST(judge(results, read_baseline(stored / "regression/baseline.json"), false).regressions() == 0);
}

BOOST_AUTO_TEST_SUITE_END()
