#include "verifier/modular.hpp"

#include <cstdint>
#include <map>

namespace hypocert::verifier {
namespace {

using Word = std::uint64_t;

/// a + b t, where t^2 is the non-residue.
struct Element {
  Word a = 0;
  Word b = 0;
  bool operator==(const Element&) const = default;
};

using Vector = std::vector<std::pair<long, Element>>;

bool is_square(const mpz_class& x) { return mpz_perfect_square_p(x.get_mpz_t()) != 0; }

/// The largest divisor of x > 0 whose primes all divide g.
mpz_class part_over(const mpz_class& x, const mpz_class& g) {
  mpz_class rest = x;
  for (mpz_class common = gcd(rest, g); common > 1; common = gcd(rest, common * common)) rest /= common;
  return x / rest;
}

/// The field with p^2 elements, and the homomorphism into it that takes the root of each generator to a given root.
/// It is well defined: pairwise coprime non-squares and -1 have roots with no relation but root^2 = generator.
class Field {
 public:
  explicit Field(const Json& json)
      : p(read_count(json.at("prime"), 3, (1 << 22) - 1)), t2(read_count(json.at("nonresidue"), 1, 1 << 22)) {
    for (Word d = 2; d * d <= p; ++d) require(p % d != 0, "the modulus is not prime");
    require(power(t2, (p - 1) / 2) == p - 1, "the non-residue is a square");
    mpz_class product = 1;
    for (const Json& item : json.at("roots")) {
      const mpq_class number = read_rational(item.at(0));
      const mpz_class& generator = number.get_num();
      const Element root{read_count(item.at(1), 0, 1 << 22) % p, read_count(item.at(2), 0, 1 << 22) % p};
      require(times(root, root) == Element{reduce(generator), 0}, "a root does not square to its generator");
      const bool independent = generator > 1 && gcd(product, generator) == 1 && !is_square(generator);
      require(number.get_den() == 1 && (independent || generator == -1), "the generators are not coprime non-squares");
      product *= abs(generator);
      roots_[generator] = root;
    }
  }

  Element times(Element x, Element y) const {
    return {(x.a * y.a + x.b * y.b % p * t2) % p, (x.a * y.b + x.b * y.a) % p};
  }

  Element inverse(Element x) const {
    const Element conjugate{x.a, (p - x.b) % p};
    return times(conjugate, {power(times(x, conjugate).a, p - 2), 0});
  }

  /// The image of a row, with its columns moved right by `offset`. A column may appear more than once.
  Vector image(const Row& row, long offset = 0) {
    Vector result;
    for (const Term& term : row) {
      Element x{reduce(term.value.get_num()), 0};
      const Word denominator = reduce(term.value.get_den());
      require(denominator != 0, "the prime divides a denominator");
      if (denominator != 1) x = times(x, {power(denominator, p - 2), 0});
      if (term.root != 0) x = times(x, root_image(term.root));
      require(!term.imaginary || roots_.contains(-1), "there is no root of -1");
      result.emplace_back(term.col + offset, term.imaginary ? times(x, roots_[-1]) : x);
    }
    return result;
  }

  Word p;
  Word t2;

 private:
  Word reduce(const mpz_class& x) const { return mpz_fdiv_ui(x.get_mpz_t(), p); }

  Word power(Word x, Word exponent) const {
    Word result = 1;
    for (; exponent > 0; exponent /= 2, x = x * x % p) result = exponent % 2 == 1 ? result * x % p : result;
    return result;
  }

  Element root_image(const mpz_class& radicand) {
    if (const auto known = images_.find(radicand); known != images_.end()) return known->second;
    Element result{1, 0};
    mpz_class rest = radicand;
    for (auto next = roots_.upper_bound(1); next != roots_.end() && rest > 1; ++next) {
      for (; mpz_divisible_p(rest.get_mpz_t(), next->first.get_mpz_t()) != 0; rest /= next->first)
        result = times(result, next->second);
    }
    // What is left may share primes with a generator g that hides a square. Then sqrt(rest) = sqrt(rest g) / sqrt(g).
    for (auto next = roots_.upper_bound(1); next != roots_.end() && !is_square(rest); ++next) {
      if (reduce(next->first) == 0 || is_square(part_over(rest, next->first))) continue;
      rest *= next->first;
      result = times(result, inverse(next->second));
    }
    require(is_square(rest), "a radicand is not a product of the generators");
    return images_[radicand] = times(result, {reduce(sqrt(rest)), 0});
  }

  std::map<mpz_class, Element> roots_;
  std::map<mpz_class, Element> images_;
};

/// Rows that are 1 at their pivot and 0 at the pivots of earlier rows, and so independent.
class Echelon {
 public:
  Echelon(const Field& field, long width) : field_(field), sum_(width) {}

  /// Adds factor * row to the vector in hand, whose parts are left unreduced while they are below 2^62.
  void add(Element factor, const Vector& row) {
    const Word twisted = factor.b * field_.t2 % field_.p;
    for (const auto& [col, x] : row) {
      Element& sum = sum_[col];
      sum = {sum.a + factor.a * x.a + twisted * x.b, sum.b + factor.a * x.b + factor.b * x.a};
      if ((sum.a | sum.b) >> 62U != 0) sum = at(col);
    }
  }

  /// Takes the vector in hand, less the multiples of the rows that clear their pivots.
  Vector take_remainder() {
    for (const auto& [pivot, row] : rows) {
      if (sum_[pivot] != Element{}) add(field_.times(at(pivot), {field_.p - 1, 0}), row);
    }
    Vector remainder;
    for (long col = 0; col < std::ssize(sum_); ++col) {
      if (sum_[col] != Element{} && at(col) != Element{}) remainder.emplace_back(col, at(col));
      sum_[col] = {};
    }
    return remainder;
  }

  /// Makes the remainder a row, if it is nonzero in a column that is still `open`, and closes that column.
  void keep_remainder(std::vector<bool>& open) {
    Vector row = take_remainder();
    const auto pivot = std::ranges::find_if(row, [&](const auto& entry) { return open[entry.first]; });
    if (pivot == row.end()) return;
    const Element inverse = field_.inverse(pivot->second);
    for (auto& entry : row) entry.second = field_.times(entry.second, inverse);
    open[pivot->first] = false;
    rows.emplace_back(pivot->first, row);
  }

  std::vector<std::pair<long, Vector>> rows;

 private:
  Element at(long col) const { return {sum_[col].a % field_.p, sum_[col].b % field_.p}; }

  const Field& field_;
  std::vector<Element> sum_;
};

/// Multiplies rows by -F, as the remainder of [row, 0] against the rows of [D, U]. Without D that is row * U.
class Step {
 public:
  Step(const Problem& problem, Field& field)
      : n_(problem.C.cols), solver_(field, 2 * n_), has_D_(problem.D != nullptr) {
    require(problem.U != nullptr, "a rank has one level only");
    std::vector<bool> open(n_, true);
    open.resize(2 * n_, false);
    for (long i = 0; i < n_; ++i) {
      U_.push_back(field.image(problem.U->rows[i], n_));
      if (!has_D_) continue;
      solver_.add({1, 0}, field.image(problem.D->rows[i]));
      solver_.add({1, 0}, U_[i]);
      solver_.keep_remainder(open);
    }
    require(!has_D_ || std::ssize(solver_.rows) == n_, "D is singular modulo the prime");
  }

  Vector operator()(const Vector& row) {
    if (has_D_) solver_.add({1, 0}, row);
    for (std::size_t k = 0; !has_D_ && k < row.size(); ++k) solver_.add(row[k].second, U_[row[k].first]);
    Vector result = solver_.take_remainder();
    for (auto& entry : result) entry.first -= n_;
    return result;
  }

 private:
  long n_;
  Echelon solver_;
  bool has_D_;
  std::vector<Vector> U_;
};

}  // namespace

std::vector<std::vector<long>> check_elimination(const Problem& problem, const Json& elimination) {
  const long n = problem.C.cols;
  Field field(elimination);
  const std::vector<long> first_rows = read_counts(elimination.at("rows"), 0, problem.C.height() - 1);
  Echelon echelon(field, n);
  std::optional<Step> next;
  std::vector<std::vector<long>> levels;
  std::vector<bool> open(n, false);
  for (const Json& pivots : elimination.at("pivots")) {
    const long done = std::ssize(echelon.rows);
    const long candidates = std::ssize(levels.empty() ? first_rows : levels.back());
    if (levels.size() == 1) next.emplace(problem, field);
    levels.push_back(read_counts(pivots, 0, n - 1));
    require(levels.size() == 1 || !levels.back().empty(), "a level has no pivot");
    for (const long pivot : levels.back()) open[pivot] = true;
    const long goal = done + std::ssize(levels.back());
    for (long k = 0; k < candidates && std::ssize(echelon.rows) < goal; ++k) {
      echelon.add({1, 0}, next ? (*next)(echelon.rows[done - candidates + k].second)
                               : field.image(problem.C.rows[first_rows[k]]));
      echelon.keep_remainder(open);
    }
    require(std::ssize(echelon.rows) == goal, "a pivot is zero");
  }
  require(!levels.empty(), "there are no levels");
  return levels;
}

}  // namespace hypocert::verifier
