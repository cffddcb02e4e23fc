#include "proof/modular/hankel.hpp"

#include <algorithm>

namespace hypocert::detail {
namespace {

/// Each sum takes fewer than 2^20 such products before it is reduced, as a matrix has fewer rows.
void add_scaled(std::span<std::uint64_t> sums, std::uint32_t factor, const Residues& row) {
  const std::size_t count = std::min(sums.size(), row.size());
  for (std::size_t j = 0; j < count; ++j) sums[j] += std::uint64_t{factor} * row[j];
}

}  // namespace

std::vector<Residues> probe_sequences(const ExactMatrix& C, SparseOperator& F, SequenceSize size,
                                      const Embedding& embedding, const Meter& meter) {
  SparseOperator outputs(C, std::nullopt, embedding, meter);
  std::vector<Residues> sequences(C.rows(), Residues(size.terms * size.probes));
  std::uint64_t random = 1;
  Residues probe(C.cols());
  for (Index b = 0; b < size.probes; ++b) {
    for (std::uint32_t& entry : probe) entry = (random = random * 48271 % 2147483647) % embedding.field().prime();
    std::span<const std::uint32_t> x = probe;
    for (Index t = 0; t < size.terms; ++t, x = F(x)) {
      if (t % 16 == 0) meter.check_time();
      const auto seen = outputs(x);
      for (Index a = 0; a < C.rows(); ++a) sequences[a][t * size.probes + b] = seen[a];
    }
  }
  return sequences;
}

HankelEchelon::HankelEchelon(const std::vector<Residues>& sequences, Index probes, const Field& field,
                             bool with_relations)
    : field_(field),
      remainder_(field.prime()),
      probes_(probes),
      with_relations_(with_relations),
      rows_(sequences.front().size()),
      relations_(sequences.size()) {
  for (Index a = 0; a < std::ssize(sequences); ++a) {
    values_.assign(sequences[a].begin(), sequences[a].end());
    if (with_relations_) {
      weights_.assign(a + 1, 0);
      weights_.back() = 1;
    }
    insert(a, 0);
  }
  ranks_.push_back(rank_);
}

bool HankelEchelon::advance() {
  if (newest_.empty()) return false;
  const std::vector<Index> starts = std::exchange(newest_, {});
  for (; forgotten_ < std::ranges::min(starts) - 8 * probes_; ++forgotten_) {
    rows_[forgotten_].values = Residues();
    rows_[forgotten_].weights = Residues();
  }
  values_.resize(values_.size() - probes_);
  for (const Index start : starts) {
    const Row& row = rows_[start];
    const Index shifted = std::max<Index>(start - probes_, 0);
    std::copy(row.values.begin() + (shifted + probes_ - start), row.values.end(), values_.begin() + shifted);
    if (with_relations_) {
      weights_.assign(relations_.size(), 0);
      weights_.insert(weights_.end(), row.weights.begin(), row.weights.end());
    }
    insert(row.source, shifted);
  }
  if (!newest_.empty()) ranks_.push_back(rank_);
  return !newest_.empty();
}

// The row in hand is zero before `start`.
void HankelEchelon::insert(Index source, Index start) {
  for (; start < std::ssize(values_); ++start) {
    const std::uint32_t first = remainder_(values_[start]);
    if (first == 0) continue;
    Row& row = rows_[start];
    const auto rest = std::span(values_).subspan(start);
    if (row.source < 0) {
      row = {source, field_.inverse(first), reduced(rest), reduced(weights_)};
      newest_.push_back(start);
      ++rank_;
      return;
    }
    if (row.values.empty()) return;
    const std::uint32_t factor = field_.times(field_.prime() - first, row.inverse);
    add_scaled(rest, factor, row.values);
    add_scaled(weights_, factor, row.weights);
  }
  cut_short_ = cut_short_ || std::ssize(values_) < rank_ + 2 * probes_;
  if (with_relations_) keep_relation(source);
}

// Shifts of the earlier relations clear the dependent rows, which makes the relation the same for all lucky primes.
void HankelEchelon::keep_relation(Index source) {
  const Index m = std::ssize(relations_);
  for (Index k = std::ssize(weights_) - 2; k >= 0; --k) {
    const Residues& earlier = relations_[k % m];
    const Index shift = k + 1 - std::ssize(earlier);
    const std::uint32_t weight = remainder_(weights_[k]);
    if (earlier.empty() || shift < 0 || weight == 0) continue;
    add_scaled(std::span(weights_).subspan(shift), field_.prime() - weight, earlier);
  }
  relations_[source] = reduced(weights_);
}

Residues HankelEchelon::reduced(std::span<const std::uint64_t> sums) const {
  Residues result(sums.size());
  std::ranges::transform(sums, result.begin(), remainder_);
  return result;
}

}  // namespace hypocert::detail
