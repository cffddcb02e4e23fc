#ifdef __linux__
#include <sched.h>
#endif

#include <atomic>

#include "hypocert/stability/lyapunov.hpp"
#include "hypocert/study/check.hpp"
#include "hypocert/study/random_study.hpp"
#include "proof/meter.hpp"
#include "support/messages.hpp"
#include "support/plantings.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(a_scope_stops_runs_in_every_scalar_and_ends_with_its_block) {
  const System system = chain({1, 2, 3});
  for (const char* scalar : {"double", "mpfr:100", "rational"}) {
    const Arithmetic arithmetic = Arithmetic::parse(scalar);
    const auto stopped = [](const std::function<void()>& run) {
      int checks = 0;
      const BudgetScope scope({.cancelled = [&] { return ++checks > 5; }});
      check_refused<Undecided>(run, "cancelled");
    };
    stopped([&] { staircase_form(system, arithmetic); });
    stopped([&] { lyapunov_solution(system, ExactMatrix::identity(4), arithmetic); });
    BOOST_CHECK(staircase_form(system, arithmetic).structure.hc_index == 3);
  }
}

BOOST_AUTO_TEST_CASE(a_proof_inside_a_scope_names_the_part_that_ran_out) {
  const auto part_within = [](const Budget& budget) {
    const BudgetScope scope(budget);
    return exhausted_part(certify(chain({1, 2, 3}), {.tolerance = 1e-10}).reason);
  };
  BOOST_CHECK(part_within({.seconds = 0}) == BudgetPart::time);
  BOOST_CHECK(part_within({.megabytes = 0}) == BudgetPart::memory);
  BOOST_CHECK(part_within({.cancelled = [] { return true; }}) == BudgetPart::none);
}

BOOST_AUTO_TEST_CASE(dense_runs_and_long_numbers_count_against_the_memory) {
  const System wide{.A = ExactMatrix(9000, 9000, {{0, 0, -1}})};
  const CheckReport report = check(wide, RunOptions(), {.proof = {.budget = {.megabytes = 100}}});
  BOOST_CHECK(report.outcome == Outcome::undecided && exhausted_part(report.verdict.reason) == BudgetPart::memory);

  const RandomStudy study = study_random(wide, {.samples = 2, .budget = {.megabytes = 100}});
  BOOST_CHECK(study.undecided == 2 && exhausted_part(study.reason) == BudgetPart::memory);

  const detail::Meter meter({.megabytes = 1});
  meter.check_time();
  const Integer large = Integer(1) << (1 << 24);
  check_refused<Undecided>([&] { meter.check_time(); }, "memory limit of 1 MB");
}

BOOST_AUTO_TEST_CASE(a_study_that_its_scope_stops_resumes_to_the_whole) {
  const TempFolder folder;
  const RandomOptions options{.samples = 20};
  std::atomic<bool> stop = false;
  Execution execution{.threads = 2, .state = folder.path("state")};
  execution.progress = [&](std::uint64_t done, std::uint64_t) { stop = done >= 5; };
  {
    const BudgetScope scope({.cancelled = [&] { return stop.load(); }});
    check_refused<Undecided>([&] { study_random(chain({1, 2}), options, execution); }, "cancelled");
  }
  const RandomStudy study = study_random(chain({1, 2}), options, execution);
  BOOST_CHECK(study.proved == 20 && study.undecided == 0);
}

#ifdef __linux__
BOOST_AUTO_TEST_CASE(a_proof_takes_only_the_cores_that_it_may_use) {
  cpu_set_t before;
  BOOST_REQUIRE(sched_getaffinity(0, sizeof before, &before) == 0);
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  BOOST_REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
  BOOST_TEST(detail::Meter({}).threads() == 1U);
  BOOST_REQUIRE(sched_setaffinity(0, sizeof before, &before) == 0);
}
#endif
