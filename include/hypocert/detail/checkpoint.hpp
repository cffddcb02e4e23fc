#pragma once

// The points at which the dense algorithms can be stopped. They take no budget as an argument: they ask whatever
// watches the calling thread, and run on if nothing does.

namespace hypocert::detail {

/// Stops a computation by throwing.
class Watch {
 public:
  virtual void check_time() const = 0;
  virtual void check_memory(double bytes) const = 0;

 protected:
  ~Watch() = default;
};

/// While it lives, `watch` watches the thread that made it. A null `watch` lifts every limit.
class Watching {
 public:
  explicit Watching(const Watch* watch);
  Watching(const Watching&) = delete;
  Watching& operator=(const Watching&) = delete;
  ~Watching();

  /// What watches the calling thread; null if nothing does.
  static const Watch* current();

 private:
  const Watch* before_;
};

/// Throws if the budget of the calling thread is spent.
void checkpoint();
/// Throws if that budget does not cover this many bytes at once.
void expect_memory(double bytes);

}  // namespace hypocert::detail
