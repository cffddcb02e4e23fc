// A host program may set any locale. What the library writes and reads must not follow it.

#include <clocale>
#include <cstdlib>
#include <locale>

#include "hypocert/hypocert.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {
namespace {

/// Sets a locale of C and C++ while it lasts, which localedef builds from the sources in the package locales.
class HostLocale {
 public:
  explicit HostLocale(const std::string& name) {
    const std::string command = "localedef -f UTF-8 -i " + name + " '" + folder_.path(name) + "'";
    BOOST_REQUIRE_MESSAGE(std::system(command.c_str()) == 0, "this failed: " << command);
    setenv("LOCPATH", folder_.root().c_str(), 1);
    std::locale::global(std::locale(name));
    BOOST_REQUIRE(std::string(std::localeconv()->decimal_point) != ".");
  }
  HostLocale(const HostLocale&) = delete;
  HostLocale& operator=(const HostLocale&) = delete;
  ~HostLocale() {
    std::locale::global(std::locale::classic());
    unsetenv("LOCPATH");
  }

 private:
  TempFolder folder_;
};

/// One text of each kind, with numbers that have gone through each reader.
std::vector<std::string> written_texts() {
  const TempFolder folder;
  const System system = rotated_and_rounded(index_drop(0.5), 1);
  const Verdict verdict = certify(system, {.tolerance = 1e-10});
  const System exact = read_system({.file = folder.write("a", R"({"A": [[-1234.5, 0.25], [-0.25, 0]]})")});
  const Decay decayed = decay(exact, {.steps = 2});
  const SweepOptions options{.tolerances = {Surd(1e-9)}};
  study_sweep({.coefficients = {exact}}, options, {.state = folder.path("state")});
  const Sweep sweep = std::get<Sweep>(merge_studies({folder.path("state")}));
  study_random(exact, {.samples = 3}, {.state = folder.path("samples")});
  const RandomStudy study = std::get<RandomStudy>(merge_studies({folder.path("samples")}));
  const ExactMatrix table = open_matrix_file(folder.write("t", "1234.5 0.1\n1e-3 2")).read("A");
  return {to_json(verdict),
          to_latex(verdict, system),
          certificate(verdict),
          to_json(verify(certificate(verdict), system)),
          to_json(lyapunov(exact)),
          to_json(distance(exact)),
          to_json(decayed),
          to_csv(decayed),
          to_svg(decayed),
          to_json(sweep),
          to_csv(sweep),
          to_html(sweep),
          to_json(study),
          to_html(study),
          to_text(check(exact, RunOptions())),
          folder.read("state"),
          encode_matrices({{"A", scaled(table, Surd::root(2))}}, OutputFormat::matrix_market).bytes,
          describe(parse_exact("(1.5 + 2.5i) / 3^40"))};
}

}  // namespace

BOOST_AUTO_TEST_CASE(numbers_do_not_follow_the_locale) {
  const std::vector<std::string> expected = written_texts();
  // The second has a decimal mark of two bytes.
  for (const char* name : {"de_DE", "ps_AF"}) {
    const HostLocale locale(name);
    BOOST_TEST(BigFloat(1.19e-15).to_string(3) == "1.19e-15");
    BOOST_TEST(written_texts() == expected, boost::test_tools::per_element());
  }
}

}  // namespace hypocert::test
