#pragma once

// Reading numbers with a decimal point, whatever locale the host has set.

#include <clocale>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace hypocert::detail {

/// Gives this thread the C locale while it lives. nlohmann's parser needs that: it cuts a number off at a decimal mark
/// of two bytes.
class PlainLocale {
 public:
  PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    uselocale(before_);
    if (plain_ != nullptr) freelocale(plain_);
  }

 private:
  locale_t plain_;
  locale_t before_;
};

}  // namespace hypocert::detail
