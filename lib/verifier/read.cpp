#include "verifier/read.hpp"

#include <algorithm>
#include <string_view>

namespace hypocert::verifier {
namespace {

/// Reads terms such as "-3/4*sqrt(5)*i", "+12p-7" and "+15e-3".
class EntryReader {
 public:
  explicit EntryReader(std::string_view text) : rest_(text) {}

  Row terms(long col) {
    Row row;
    do {
      const bool negative = take("-");
      require(negative || row.empty() || take("+"), "an entry is malformed");
      row.push_back(term(col));
      if (negative) row.back().value = -row.back().value;
    } while (!rest_.empty());
    return row;
  }

 private:
  Term term(long col) {
    Term result{col, digits()};
    if (take("/")) result.value /= positive();
    if (take("p")) result.value *= power(2);
    if (take("e")) result.value *= power(10);
    if (take("*sqrt(")) {
      result.root = positive();
      require(take(")"), "an entry is malformed");
    }
    result.imaginary = take("*i");
    return result;
  }

  bool take(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    rest_.remove_prefix(prefix.size());
    return true;
  }

  mpz_class digits() {
    const std::string text(rest_.substr(0, rest_.find_first_not_of("0123456789")));
    require(!text.empty(), "an entry is malformed");
    rest_.remove_prefix(text.size());
    return mpz_class(text, 10);
  }

  mpz_class positive() {
    mpz_class value = digits();
    require(value > 0, "a denominator or radicand is zero");
    return value;
  }

  mpq_class power(unsigned long base) {
    const bool negative = take("-");
    const mpz_class exponent = digits();
    require(exponent <= 1 << 26, "an exponent is past the limit of 2^26");
    mpz_class result;
    mpz_ui_pow_ui(result.get_mpz_t(), base, exponent.get_ui());
    return negative ? mpq_class(1, result) : mpq_class(result);
  }

  std::string_view rest_;
};

}  // namespace

long read_count(const Json& json, long least, long most) {
  require(json.is_number_integer() && json.get<double>() >= least && json.get<double>() <= most,
          "a number is not an integer in its range");
  return json.get<long>();
}

std::vector<long> read_counts(const Json& json, long least, long most) {
  require(json.is_array(), "a list is expected");
  std::vector<long> counts;
  for (const Json& item : json) counts.push_back(read_count(item, least, most));
  return counts;
}

Row read_entry(const Json& json, long col) {
  return collect(EntryReader(json.get_ref<const std::string&>()).terms(col));
}

mpq_class read_rational(const Json& json) {
  const Row terms = read_entry(json, 0);
  if (terms.empty()) return 0;
  require(terms.size() == 1 && terms[0].root == 0 && !terms[0].imaginary, "a rational number is expected");
  return terms[0].value;
}

Matrix read_matrix(const Json& json, long rows, long most_cols, bool exactly) {
  const Json& list = json.at("rows");
  require(list.is_array() && std::ssize(list) == rows, "a matrix has the wrong number of rows");
  Matrix matrix{read_count(json.at("cols"), exactly ? most_cols : 0, most_cols), {}};
  for (const Json& row : list) {
    require(row.is_array() && row.size() % 2 == 0, "a row is not a list of columns and entries");
    Row terms;
    terms.reserve(row.size() / 2);
    for (std::size_t k = 0; k < row.size(); k += 2) {
      std::ranges::move(read_entry(row[k + 1], read_count(row[k], 0, matrix.cols - 1)), std::back_inserter(terms));
    }
    matrix.rows.push_back(collect(std::move(terms)));
  }
  return matrix;
}

}  // namespace hypocert::verifier
