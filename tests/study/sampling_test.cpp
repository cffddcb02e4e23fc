#include "hypocert/detail/blas_threads.hpp"
#include "hypocert/proof/certify.hpp"
#include "hypocert/report/study_report.hpp"
#include "hypocert/study/grid.hpp"
#include "hypocert/study/merge.hpp"
#include "hypocert/system/models/planted.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// A chain of three with the last link d and the damping 1 + d: HC-index 2 for d > -1, except at 0.
Family weak_link(const std::string& parameter) {
  const System constant{.J = ExactMatrix{{0, 1, 0}, {-1, 0, 0}, {0, 0, 0}},
                        .R = ExactMatrix{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}};
  const System linear{.J = ExactMatrix{{0, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                      .R = ExactMatrix{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}};
  return {parameter, {constant, linear}};
}

RandomOptions few_samples() { return {.samples = 12, .precisions = {Arithmetic::parse("mpfr:12"), {}}}; }

System faint_chain() { return weak_link("d").at(1e-4); }

}  // namespace

BOOST_AUTO_TEST_CASE(grids_are_exact_decimals) {
  BOOST_TEST(parse_grid("0,log:1e-400:1e-200:3,lin:0:1:4") == parse_grid("0,1e-400,1e-300,1e-200,0,1/3,2/3,1"));
  BOOST_TEST(parse_grid("log:-1:-10:3") == parse_grid("-1,-3.16228,-10"));
  check_refused([] { parse_grid("1,log:0:1:5"); }, "'log:0:1:5': the ends must be nonzero");
  check_refused([] { parse_grid("lin:0:1:99999999999"); }, "from 2 to 10000");
}

BOOST_AUTO_TEST_CASE(wilson_intervals_solve_the_score_equation) {
  const auto [lower, upper] = wilson_interval(7, 50);
  for (const double p : {lower, upper})
    BOOST_CHECK_CLOSE(std::abs(0.14 - p) / std::sqrt(p * (1 - p) / 50), 1.959964, 1e-4);
  BOOST_TEST(lower < upper);
  BOOST_TEST(wilson_interval(0, 9).first == 0);
  BOOST_TEST(wilson_interval(9, 9).second == 1);
}

BOOST_AUTO_TEST_CASE(a_sweep_marks_rows_and_finds_the_least_precision) {
  const SweepOptions options{.values = parse_grid("-2,1e-30,1/2"),
                             .precisions = {Arithmetic::parse("mpfr:256"), {}, Arithmetic::parse("mpfr:128")}};
  const Sweep sweep = study_sweep(weak_link("=A1<b>\""), options);
  BOOST_REQUIRE_EQUAL(sweep.rows.size(), 9);
  BOOST_CHECK(sweep.rows[0].outcome == RunOutcome::not_semi_dissipative);
  const SweepRow& wrong = sweep.rows[4];
  BOOST_TEST(wrong.note == "J(3,2): found 0, proved 1");
  BOOST_CHECK(wrong.proved->hc_index == 2 && wrong.computed->hc_index == HcIndex::infinite());
  BOOST_CHECK_CLOSE(wrong.margins.back(), std::log10(100 * 0x1p-52 / 1e-30), 1);
  BOOST_TEST(wrong.least_precision->to_string() == "mpfr:128");
  BOOST_TEST(sweep.rows[6].least_precision->to_string() == "double");
  BOOST_CHECK(sweep.rates[1].failures == 1 && sweep.rates[1].runs == 2);
  check_contains(to_csv(sweep), "\n\"'=A1<b>\"\"\",-2,default,staircase");
  BOOST_TEST(to_html(sweep).find("<b>") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(samples_keep_the_structure_under_a_change_of_basis) {
  const System system = models::planted({.block_sizes = {2, 1}, .undamped = 1, .n1 = 1, .n3 = 1, .complex = true});
  const Verdict original = certify(system, {.exact = true});
  const System sample = random_sample(system, {}, 5);
  const Verdict turned = certify(sample, {.exact = true});
  BOOST_CHECK(!(*sample.J == *system.J) && !(*sample.J == *random_sample(system, {}, 6).J));
  BOOST_CHECK(turned.dae_blocks == original.dae_blocks && turned.block_sizes == original.block_sizes);
  const Verdict perturbed = certify(random_sample(weak_link("d").at(0), {.perturbation = 0.125}, 1), {.exact = true});
  BOOST_CHECK(perturbed.block_sizes == std::vector<Index>({1, 1, 1}));
}

BOOST_AUTO_TEST_CASE(threads_change_nothing_and_blas_is_restored) {
  detail::set_blas_threads(2);
  const int before = detail::blas_threads();
  int during = 0;
  const auto watch = [&](std::uint64_t, std::uint64_t) { during = detail::blas_threads(); };
  const RandomStudy study = study_random(faint_chain(), few_samples(), {.threads = 1, .progress = watch});
  BOOST_CHECK(during == std::min(before, 1) && detail::blas_threads() == before);
  BOOST_CHECK(study.rates[0].failures == 12 && study.rates[1].failures == 0);
  BOOST_TEST(to_html(study) == to_html(study_random(faint_chain(), few_samples(), {.threads = 5})));
}

BOOST_AUTO_TEST_CASE(a_study_resumes_from_a_file_cut_anywhere) {
  const TempFolder folder;
  const std::string whole = to_json(study_random(faint_chain(), few_samples(), {.state = folder.path("whole")}));
  const std::string state = folder.read("whole");
  for (std::size_t cut = 0; cut < state.size(); cut += 97) {
    const std::string kept = state.substr(0, state.size() - cut);
    std::ptrdiff_t computed = 0;
    const Execution execution{.state = folder.write("cut", kept),
                              .progress = [&](std::uint64_t, std::uint64_t) { ++computed; }};
    BOOST_TEST(to_json(study_random(faint_chain(), few_samples(), execution)) == whole);
    BOOST_TEST(computed == std::min<std::ptrdiff_t>(12, 14 - std::ranges::count(kept, '\n')));
    BOOST_TEST(to_json(std::get<RandomStudy>(merge_studies({folder.path("cut")}))) == whole);
  }
}

BOOST_AUTO_TEST_CASE(a_state_file_that_does_not_fit_is_left_alone) {
  const TempFolder folder;
  study_random(faint_chain(), few_samples(), {.state = folder.path("good")});
  const std::string good = folder.read("good");
  const auto refuses = [&](const std::string& content, const System& system, const std::string& part) {
    check_refused([&] { study_random(system, few_samples(), {.state = folder.write("bad", content)}); }, part);
    BOOST_TEST(folder.read("bad") == content);
  };
  refuses(good, weak_link("d").at(1), "they differ in 'input'");
  refuses("notes", faint_chain(), "not the state file");
  refuses("hypocert-study 2 1/1\n", faint_chain(), "version 2 is newer");
  refuses(std::string(good).replace(good.find("\"10\""), 4, "\"00\""), faint_chain(), "line 3 is damaged");
}

BOOST_AUTO_TEST_CASE(merged_shards_equal_the_single_sweep) {
  const TempFolder folder;
  const Family family = weak_link("d");
  SweepOptions options{.values = parse_grid("-2,log:1e-20:1:4"), .varied = {{"R", parse_grid("1e-9,2")}}};
  const auto shard = [&](const char* name, Shard part) {
    study_sweep(family, options, {.state = folder.path(name), .shard = part});
    return std::filesystem::path(folder.path(name));
  };
  const auto a = shard("a", {1, 2});
  const auto b = shard("b", {2, 2});
  BOOST_TEST(to_json(std::get<Sweep>(merge_studies({b, a}))) == to_json(study_sweep(family, options)));
  check_refused([&] { merge_studies({a}); }, "shard 2/2 is missing");
  check_refused([&] { merge_studies({a, b, a}); }, "given twice");
  check_refused([&] { merge_studies({a, shard("c", {2, 3})}); }, "is one of 3 shards");
  check_refused([&] { shard("a", {2, 2}); }, "holds shard 1/2");
  std::filesystem::resize_file(b, std::filesystem::file_size(b) - 1);
  check_refused([&] { merge_studies({a, b}); }, "unfinished, with 4 of 5");
  options.values.pop_back();
  check_refused([&] { merge_studies({a, shard("d", {2, 2})}); }, "they differ in 'values'");
}
