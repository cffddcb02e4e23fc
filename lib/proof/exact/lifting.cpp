#include "proof/exact/lifting.hpp"

#include "proof/parallel.hpp"

namespace hypocert::detail {

PrimeChoice primes_after(PrimeChoice choice, const Embedding& embedding) {
  choice.seed += embedding.field().prime();
  return choice;
}

Lifting::Lifting(std::shared_ptr<const RootBase> base, const PrimeChoice& choice, Index states, Images images,
                 Accept accept, const Meter& meter)
    : base_(std::move(base)),
      source_(choice),
      forced_primes_(choice.first.size()),
      states_(states),
      images_(std::move(images)),
      accept_(std::move(accept)),
      meter_(meter),
      lifter_(*base_, meter) {}

// The next primes, up to one for each thread where a run is long enough to repay starting one.
void Lifting::prepare() {
  constexpr Index min_parallel_size = 64;
  const std::size_t count = states_ >= min_parallel_size && primes() > 0 ? meter_.threads() : 1;
  while (prepared_.size() < count) {
    auto embedding = source_.next(base_, true);
    if (!embedding) break;
    prepared_.push_back({std::move(*embedding)});
  }
  in_parallel(prepared_.size(), meter_.threads(), [&](std::size_t k) {
    auto& [embedding, images] = prepared_[k];
    try {
      for (std::size_t flip = 0; flip < std::size_t{1} << embedding.roots().size(); ++flip) {
        images.push_back(images_(embedding.flipped(flip)));
      }
    } catch (const UnluckyPrime&) {
      images.clear();
    }
  });
}

Lifting::State Lifting::step() {
  meter_.check_time();
  if (prepared_.empty()) prepare();
  if (prepared_.empty()) return State::out_of_primes;
  {
    const Prepared next = std::move(prepared_.front());
    prepared_.pop_front();
    if (next.images.empty()) return ++dissent_ > primes() + forced_primes_ + 2 ? State::outvoted : State::running;
    lifter_.add(next.embedding, next.images);
    entries_ = 0;
    for (const auto& vector : next.images.front()) entries_ += vector.size();
  }
  if (primes() < next_guess_) return State::running;
  next_guess_ = primes() + primes() / 4 + 1;
  const auto vectors = lifter_.guess();
  return vectors && accept_(*vectors) ? State::accepted : State::running;
}

double Lifting::step_work(double image_work) const {
  // An entry is stored for every prime, and is reconstructed and checked in long numbers.
  constexpr double entry_work = 200;
  return std::ldexp(image_work + entry_work * static_cast<double>(entries_),
                    static_cast<int>(base_->generators.size()));
}

}  // namespace hypocert::detail
