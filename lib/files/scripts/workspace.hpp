#pragma once

// The variables of a script: each has a value, or a reason why it is not known.

#include <map>
#include <optional>

#include "files/scripts/value.hpp"

namespace hypocert::detail::script {

/// Why a value is not known. The message starts with the line at which the cause lies.
class Unknown : public InputError {
 public:
  explicit Unknown(const std::string& message, bool limit = false) : InputError(message), past_limit(limit) {}
  Unknown(int line, const std::string& cause, bool limit = false)
      : Unknown("line " + std::to_string(line) + ": " + cause, limit) {}
  bool past_limit;
};

/// Returns action(), and turns its InputError into an Unknown of this line.
template <class Action>
auto at_line(int line, const Action& action) {
  try {
    return action();
  } catch (const Unknown&) {
    throw;
  } catch (const LimitError& error) {
    throw Unknown(line, error.what(), true);
  } catch (const InputError& error) {
    throw Unknown(line, error.what());
  }
}

struct Binding {
  /// Where it was last set.
  int line = 0;
  /// Its memory counts even where the value is not known.
  Value value{};
  std::optional<Unknown> unknown{};
  /// For a name that Python imported: its full name.
  std::string module{};
  /// Why the value is good as a result, but not to compute with.
  std::optional<Unknown> sealed{};
  /// Whether the value was read from what a program printed.
  bool displayed = false;
  bool is_function = false;
  /// Whether it is A only because the text gives it no name.
  bool unnamed = false;
};

/// Names may be paths such as sys.A. To set or change a name also affects the paths below it.
class Workspace {
 public:
  using Bindings = std::map<std::string, Binding>;

  /// `characters` is the length of the script, which bounds the work of following changes.
  Workspace(Language language, std::size_t characters) : language_(language), effort_(false, characters) {}

  const Bindings& bindings() const { return bindings_; }
  Binding* find(const std::string& path);
  /// The binding of the path itself, or of the nearest path above it.
  const Bindings::value_type* owner_of(std::string path) const;
  bool has_fields(const std::string& path) const;
  /// The full name of a function or constant, as find_function takes it; nothing if the path is a variable's.
  std::string full_name(const std::string& path) const;
  bool names_module(const std::string& name) const;
  /// Set after a statement that may have defined any name.
  const std::optional<Unknown>& doubt() const { return doubt_; }

  /// Makes the path a name of this value. Returns the value as an object, which further names may share.
  Value bind(const std::string& path, Binding binding);
  void erase(const std::string& path);
  void clear();
  Memory new_memory() { return {++objects_}; }
  void import_all(const std::string& module) { open_modules_.insert(open_modules_.begin(), module); }

  /// The value of `path` was changed in place: its other names follow, and what else shares its memory is unknown.
  void announce_change(const std::string& path, int line);
  /// The value of `path` may have been changed in place in an unknown way.
  void spoil(const std::string& path, const Unknown& cause);
  /// From here on, a function may change the value of `path` in place at any time, or with `rebinds` replace it.
  void expose(const std::string& path, bool rebinds, const Unknown& cause);
  /// Every variable may have been changed, and with `may_define` any other may have been made.
  void spoil_all(const Unknown& cause, bool may_define);

 private:
  std::vector<Bindings::iterator> family_of(const std::string& path);
  void spoil_memory(const Memory& memory, const Unknown& cause, std::size_t but_object = 0);
  std::string imported_name(const std::string& path) const;

  Language language_;
  Arithmetic effort_;
  Bindings bindings_;
  std::map<std::string, std::pair<bool, Unknown>> exposed_;
  /// Those of `from module import *`, the latest first.
  std::vector<std::string> open_modules_;
  std::optional<Unknown> doubt_;
  std::size_t objects_ = 0;
};

}  // namespace hypocert::detail::script
