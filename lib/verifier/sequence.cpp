// Checking lower bounds on Kalman ranks from the sequences C F^t V.

#include <algorithm>

#include "verifier/field.hpp"
#include "verifier/modular.hpp"
#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

using Words = std::vector<Word>;
using WordRow = std::vector<std::pair<long, Word>>;

std::vector<WordRow> prime_images(Field& field, const Matrix& matrix) {
  std::vector<WordRow> rows;
  for (const Row& row : matrix.rows) {
    rows.emplace_back();
    for (const auto& [col, x] : field.image(row)) {
      require(x.b == 0, "an entry lies outside the prime field");
      rows.back().emplace_back(col, x.a);
    }
  }
  return rows;
}

Word dot_modulo(const WordRow& row, const Words& x, Word p, Word sum = 0) {
  for (const auto& [col, value] : row) {
    sum += value * x[col];
    if (sum >> 63U != 0) sum %= p;
  }
  return sum % p;
}

/// Solves D x = b modulo p. Each row in turn is cleared at the pivots so far, and its first column left is its pivot.
class LinearSolver {
 public:
  LinearSolver(const std::vector<WordRow>& D, std::vector<long> order, const Field& field)
      : p_(field.p), order_(std::move(order)), place_(D.size(), -1), step_of_(D.size(), -1) {
    require(order_.size() == D.size(), "the order does not list each row of D");
    for (long i = 0; i < std::ssize(order_); ++i) {
      require(std::exchange(place_[order_[i]], i) < 0, "the order lists a row twice");
    }
    for (const long row : order_) eliminate(D[row], field);
  }

  Words operator()(const Words& b) const {
    Words y(b.size());
    for (std::size_t i = 0; i < b.size(); ++i) {
      y[i] = dot_modulo(steps_[i].lower, y, p_, b[order_[i]] * steps_[i].scale);
    }
    Words x(b.size());
    for (std::size_t i = b.size(); i-- > 0;) x[steps_[i].pivot] = dot_modulo(steps_[i].upper, x, p_, y[i]);
    return x;
  }

 private:
  /// The equation x_pivot = y + upper x, where y = scale * b_row + lower * (the earlier y).
  struct Equation {
    long pivot = 0;
    Word scale = 0;
    WordRow lower;
    WordRow upper;
  };

  void eliminate(const WordRow& row, const Field& field) {
    const long n = std::ssize(place_);
    // The pivots come first, in the order found.
    std::map<long, Word> rest;
    const auto add = [&](long col, Word value) {
      Word& sum = rest[step_of_[col] >= 0 ? step_of_[col] : n + place_[col]];
      sum = (sum + value) % p_;
    };
    for (const auto& [col, value] : row) add(col, value);
    Equation next;
    for (; !rest.empty() && (rest.begin()->first < n || rest.begin()->second == 0); rest.erase(rest.begin())) {
      const auto [earlier, value] = *rest.begin();
      if (value == 0) continue;
      next.lower.emplace_back(earlier, p_ - value);
      for (const auto& [col, factor] : steps_[earlier].upper) add(col, value * factor);
    }
    require(!rest.empty(), "D is singular modulo the prime");
    next.pivot = order_[rest.begin()->first - n];
    next.scale = field.inverse({rest.begin()->second, 0}).a;
    rest.erase(rest.begin());
    for (auto& entry : next.lower) entry.second = entry.second * next.scale % p_;
    for (const auto& [key, value] : rest) {
      if (value != 0) next.upper.emplace_back(order_[key - n], (p_ - value) * next.scale % p_);
    }
    require_room(128 * (entries_ += static_cast<double>(next.lower.size() + next.upper.size())));
    step_of_[next.pivot] = std::ssize(steps_);
    steps_.push_back(std::move(next));
  }

  Word p_;
  std::vector<long> order_;
  std::vector<long> place_;
  std::vector<long> step_of_;
  std::vector<Equation> steps_;
  double entries_ = 0;
};

/// For each listed row c, the numbers c F^t v_b at the positions t * probes + b.
std::vector<Words> form_sequences(const Problem& problem, Field& field, long probes, const Json& json) {
  const long n = problem.C.cols;
  const long terms = read_count(json.at("terms"), 1, 2 * n + 8);
  const std::vector<long> rows = read_counts(json.at("rows"), 0, problem.C.height() - 1);
  require(!rows.empty(), "no row is listed");
  require_room(64.0 * static_cast<double>(terms * probes) * static_cast<double>(rows.size() + 8));
  const std::vector<WordRow> C = prime_images(field, selection(rows, problem.C.height()) * problem.C);
  const std::vector<WordRow> U = prime_images(field, *problem.U);
  std::optional<LinearSolver> solve;
  if (problem.D != nullptr)
    solve.emplace(prime_images(field, *problem.D), read_counts(json.at("order"), 0, n - 1), field);
  std::vector<Words> sequences(rows.size(), Words(terms * probes));
  Word state = 1;
  for (long b = 0; b < probes; ++b) {
    Words x(n);
    for (Word& entry : x) entry = (state = state * 48271 % 2147483647) % field.p;
    Words moved(n);
    for (long t = 0; t < terms; ++t) {
      for (std::size_t a = 0; a < C.size(); ++a) sequences[a][t * probes + b] = dot_modulo(C[a], x, field.p);
      for (long i = 0; i < n; ++i) moved[i] = dot_modulo(U[i], x, field.p);
      x = solve ? (*solve)(moved) : moved;
    }
  }
  return sequences;
}

/// Sequences that start at different positions. One that was forgotten is empty, and still holds its position.
class Starts {
 public:
  explicit Starts(const Field& field) : field_(field) {}

  /// Clears the starts of the kept sequences from this one. Keeps the rest and returns it, or nothing.
  const Words* add(Words row) {
    for (long start = 0; start < std::ssize(row); ++start) {
      if (row[start] == 0 || (row[start] %= field_.p) == 0) continue;
      const auto [found, is_new] = kept_.try_emplace(start);
      Words& kept = found->second;
      if (is_new) {
        const Word inverse = field_.inverse({row[start], 0}).a;
        for (long j = start; j < std::ssize(row); ++j) row[j] = row[j] % field_.p * inverse % field_.p;
        lowest_ = std::min(lowest_, start);
        return &(kept = std::move(row));
      }
      if (kept.empty()) break;
      // There are at most n < 2^20 kept sequences, so no sum overflows.
      const Word factor = field_.p - row[start];
      for (long j = start + 1; j < std::ssize(row); ++j) row[j] += factor * kept[j];
      row[start] = 0;
    }
    return nullptr;
  }

  /// Ends a level, and forgets what starts more than `distance` before all of it.
  void end_level(long distance) {
    const auto last = kept_.lower_bound(std::exchange(lowest_, none) - distance);
    for (auto old = std::make_reverse_iterator(last); old != kept_.rend() && old->first >= forgotten_; ++old) {
      old->second = Words();
    }
    forgotten_ = std::max(forgotten_, last == kept_.end() ? 0 : last->first);
  }

 private:
  static constexpr long none = std::numeric_limits<long>::max();

  const Field& field_;
  std::map<long, Words> kept_;
  long lowest_ = none;
  long forgotten_ = 0;
};

}  // namespace

std::vector<long> check_sequence(const Problem& problem, const Json& sequence) {
  require(problem.C.cols < 1 << 20, "there are too many states");
  Field field(sequence);
  const long probes = read_count(sequence.at("probes"), 1, problem.C.cols);
  std::vector<Words> candidates = form_sequences(problem, field, probes, sequence);
  Starts starts(field);
  std::vector<long> gains;
  while (true) {
    std::vector<Words> shifted;
    for (Words& row : candidates) {
      if (const Words* kept = starts.add(std::move(row))) shifted.emplace_back(kept->begin() + probes, kept->end());
    }
    if (gains.empty() || !shifted.empty()) gains.push_back(std::ssize(shifted));
    if (shifted.empty()) return gains;
    starts.end_level(8 * probes);
    candidates = std::move(shifted);
  }
}

}  // namespace hypocert::verifier
