#include "hypocert/files/entry.hpp"

#include "support/messages.hpp"

namespace hypocert::test {

BOOST_AUTO_TEST_SUITE(entry)

BOOST_AUTO_TEST_CASE(values_are_exact_and_read_back) {
  const Surd tenth = Rational(1) / 10;
  const Surd two = Surd::root(2);
  const std::vector<std::pair<std::string, Exact>> cases{{"-12", -12},
                                                         {"010", 10},
                                                         {"+.5", 0.5},
                                                         {"0.1", tenth},
                                                         {"1.E-1", tenth},
                                                         {"-100/0.1", -1000},
                                                         {"9007199254740993", Surd(Rational(9007199254740993))},
                                                         {"0x1.999999999999ap-4", 0.1},
                                                         {"0xe", 14},
                                                         {"2-3i", Exact(2, -3)},
                                                         {"1/2i", Exact(0, -0.5)},
                                                         {"-i*sqrt(2)", Exact(0, -two)},
                                                         {"sqrt(-4)", Exact(0, 2)},
                                                         {"-2^2", -4},
                                                         {"2^3^2", 512},
                                                         {"2^-2", 0.25},
                                                         {"i^999999", Exact(0, -1)},
                                                         {"8/4/2 - 1 - 1", -1},
                                                         {" 1 / (1 + sqrt(2)) ", two - 1},
                                                         {"1e400*1e-400", 1}};
  for (const auto& item : cases) {
    BOOST_CHECK_MESSAGE(parse_exact(item.first) == item.second, item.first);
    BOOST_CHECK_MESSAGE(parse_exact(to_string(item.second)) == item.second, item.first);
  }
}

BOOST_AUTO_TEST_CASE(a_hundred_thousand_digits_are_fine) {
  BOOST_CHECK(parse_exact("0." + std::string(100'000, '9')) == parse_exact("1 - 10^-100000"));
}

BOOST_AUTO_TEST_CASE(bad_text_names_the_cause) {
  const std::vector<std::pair<std::string, std::string>> cases{{"", "a number at the end"},
                                                               {"1 2", "an operator at character 3"},
                                                               {"(1", "')'"},
                                                               {"1e", "no digits"},
                                                               {".", "no digits"},
                                                               {"1/0", "zero"},
                                                               {"0^-1", "zero"},
                                                               {"NaN", "not finite"},
                                                               {"-Inf", "not finite"},
                                                               {"pi", "'pi'"},
                                                               {"2^0.5", "integer"},
                                                               {"sqrt(sqrt(2))", "rational"},
                                                               {"sqrt 2", "'('"}};
  for (const auto& item : cases) check_refused([&] { parse_exact(item.first); }, item.second);
}

BOOST_AUTO_TEST_CASE(limits_are_refused) {
  std::string long_sum = "1";
  for (int k = 0; k < EntryLimits::terms; ++k) long_sum += "+1";
  std::string many_roots = "1";
  for (const int p : {2, 3, 5, 7, 11, 13, 17, 19, 23}) many_roots += "*(1+sqrt(" + std::to_string(p) + "))";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1e999999999999999999999", "exponent"},
      {"0x1p-1000001", "exponent"},
      {"9^9^9", "exponent"},
      {"(10^9999)^9999", "bits"},
      {std::string(EntryLimits::digits + 1, '1'), "digits"},
      {std::string(100'000, '('), "nesting"},
      {std::string(100'000, '-'), "nesting"},
      {long_sum, "terms"},
      {many_roots, "square roots"},
      {"1/(sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17))", "divisor"}};
  for (const auto& item : cases) check_refused<LimitError>([&] { parse_exact(item.first); }, item.second);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
