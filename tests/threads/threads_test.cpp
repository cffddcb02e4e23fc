#include <boost/test/unit_test.hpp>
#include <future>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/detail/blas_threads.hpp"
#include "hypocert/report/distance_json.hpp"
#include "hypocert/report/stability_report.hpp"
#include "hypocert/report/verdict_json.hpp"
#include "hypocert/study/random_study.hpp"
#include "proof/meter.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(threads_that_share_their_input_get_the_answers_of_one) {
  const System exact = models::planted({.block_sizes = {3, 2, 1}, .n1 = 1, .complex = true});
  const System rounded = rotated_and_rounded(exact, 1);
  const auto everything = [&](int bits) {
    const Verdict verdict = certify(exact);
    const RunOptions run{.arithmetic = {Arithmetic::Kind::mpfr, bits}};
    return to_json(verdict) + to_json(certify(rounded)) + verify(certificate(verdict), exact).claim +
           to_json(lyapunov(exact)) + to_json(decay(exact)) + to_json(distance(index_drop(0.5))) +
           compute_structure(exact, run).decisions.back().singular_values.front().to_string();
  };
  std::vector<std::future<std::string>> answers;
  answers.reserve(4);
  for (int k = 0; k < 4; ++k) answers.push_back(std::async(std::launch::async, everything, 100 + 100 * k));
  for (int k = 0; k < 4; ++k) BOOST_CHECK(answers[k].get() == everything(100 + 100 * k));
}

BOOST_AUTO_TEST_CASE(the_threads_of_a_proof_change_nothing) {
  const System hidden = models::planted({.block_sizes = {20, 10, 5}, .undamped = 35, .reflections = 1});
  const ExactMatrix factor =
      models::planted({.block_sizes = {130}, .reflections = 0}).J->select_columns(Sizes{0, 1, 2, 3, 4, 5});
  const System dense{.J = chain(std::vector<Exact>(129, 1)).J, .R = factor * factor.transpose()};
  for (const System& system : {hidden, dense}) {
    const auto proof_with = [&](unsigned threads) {
      return certificate(certify(system, {.exact = true, .budget = {.threads = threads}}));
    };
    BOOST_CHECK(proof_with(1) == proof_with(3));
  }
}

BOOST_AUTO_TEST_CASE(progress_is_reported_to_the_calling_thread_until_the_end) {
  std::vector<std::string> reports;
  const auto caller = std::this_thread::get_id();
  bool elsewhere = false;
  const auto note = [&](const std::string& work, double) {
    elsewhere |= std::this_thread::get_id() != caller;
    reports.push_back(work);
  };
  {
    const detail::Meter meter({.progress = note});
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    std::async(std::launch::async, [&] { meter.check_time(); }).get();
    meter.check_time();
  }
  BOOST_CHECK(!elsewhere && reports == (std::vector<std::string>{"computing", ""}));
}

BOOST_AUTO_TEST_CASE(studies_that_overlap_agree_and_give_the_blas_threads_back) {
  const int before = detail::blas_threads();
  const auto proved = [](std::uint64_t samples) {
    return study_random(index_drop(0.5), {.samples = samples}, {.threads = 2}).proved;
  };
  auto brief = std::async(std::launch::async, proved, 20);
  auto longer = std::async(std::launch::async, proved, 200);
  BOOST_CHECK(brief.get() == 20 && longer.get() == 200);
  BOOST_CHECK_EQUAL(detail::blas_threads(), before);
}
