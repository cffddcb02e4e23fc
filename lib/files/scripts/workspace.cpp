#include "files/scripts/workspace.hpp"

#include <fmt/format.h>

#include "files/formats/text_scan.hpp"
#include "files/scripts/functions.hpp"

namespace hypocert::detail::script {

Binding* Workspace::find(const std::string& path) {
  const auto found = bindings_.find(path);
  return found == bindings_.end() ? nullptr : &found->second;
}

const Workspace::Bindings::value_type* Workspace::owner_of(std::string path) const {
  while (true) {
    if (const auto found = bindings_.find(path); found != bindings_.end()) return &*found;
    const std::size_t dot = path.rfind('.');
    if (dot == std::string::npos) return nullptr;
    path.resize(dot);
  }
}

bool Workspace::has_fields(const std::string& path) const {
  const auto next = bindings_.lower_bound(path + ".");
  return next != bindings_.end() && next->first.starts_with(path + ".");
}

std::string Workspace::full_name(const std::string& path) const {
  const auto* owner = owner_of(path);
  if (owner != nullptr && !owner->second.module.empty()) return owner->second.module + path.substr(owner->first.size());
  if (owner != nullptr || has_fields(root_of(path))) return "";
  if (language_ == Language::python) return imported_name(path);
  if (language_ == Language::matlab) return "matlab." + path;
  const bool qualified = names_module(root_of(path)) && contains(path, '.');
  return "julia." + (qualified ? path.substr(path.find('.') + 1) : path);
}

bool Workspace::names_module(const std::string& name) const {
  if (const auto* owner = owner_of(name)) return !owner->second.module.empty();
  // Pasted code often leaves its imports out.
  if (language_ == Language::julia) return is_one_of(name, {"Base", "LinearAlgebra", "SparseArrays"});
  return is_one_of(name, {"np", "plt", "numpy", "scipy", "sympy", "math", "cmath", "control"}) ||
         (name == "linalg" && !open_modules_.empty());
}

std::string Workspace::imported_name(const std::string& path) const {
  const std::string root = root_of(path);
  if (root == "np") return "numpy" + path.substr(2);
  if (root == "plt") return "matplotlib.pyplot" + path.substr(3);
  if (root != "linalg" && names_module(root)) return path;
  if (is_one_of(path, {"float", "int", "complex", "object", "len", "print", "range"})) return "python." + path;
  for (const std::string& module : open_modules_) {
    std::string name = fmt::format("{}.{}", module, path);
    // NumPy and SymPy have so many names that no module before them counts.
    const bool is_constant = module == "math" && is_one_of(path, {"pi", "e"});
    if (is_one_of(module, {"numpy", "sympy"}) || is_constant || find_function(name) != nullptr) return name;
  }
  if (is_one_of(path, {"array", "asarray", "matrix", "sqrt"})) return "numpy." + path;
  // What is none of Python's own names must be from one of those modules.
  if (!open_modules_.empty() && !is_one_of(path, {"abs", "None", "map", "filter", "setattr", "getattr", "next"})) {
    return open_modules_.front() + "." + path;
  }
  return (path == "Matrix" ? "sympy." : "python.") + path;
}

std::vector<Workspace::Bindings::iterator> Workspace::family_of(const std::string& path) {
  std::vector<Bindings::iterator> family;
  if (const auto found = bindings_.find(path); found != bindings_.end()) family.push_back(found);
  const std::string prefix = path + ".";
  for (auto next = bindings_.lower_bound(prefix); next != bindings_.end() && next->first.starts_with(prefix); ++next) {
    family.push_back(next);
  }
  effort_.spend(static_cast<double>(family.size()));
  return family;
}

Value Workspace::bind(const std::string& path, Binding binding) {
  Value& value = binding.value;
  // MATLAB copies on assignment, and nothing changes a number in place.
  const bool has_memory =
      language_ != Language::matlab && binding.module.empty() && (binding.unknown || value.dims > 0);
  if (!has_memory) value.memory.clear();
  if (has_memory && value.object == 0) value.memory.insert(value.object = ++objects_);
  effort_.spend(static_cast<double>(value.memory.size()) / 4);
  Value object = value;
  erase(path);
  bindings_.emplace(path, std::move(binding));
  const auto exposed = exposed_.find(root_of(path));
  if (exposed != exposed_.end()) expose(path, exposed->second.first, exposed->second.second);
  return object;
}

void Workspace::erase(const std::string& path) {
  for (const auto& member : family_of(path)) bindings_.erase(member);
}

void Workspace::clear() {
  bindings_.clear();
  doubt_.reset();
}

void Workspace::spoil_memory(const Memory& memory, const Unknown& cause, std::size_t but_object) {
  if (memory.empty()) return;
  for (auto& [name, binding] : bindings_) {
    const Memory& own = binding.value.memory;
    effort_.spend(static_cast<double>(own.size() + 1) / 32);
    if (binding.unknown || (but_object != 0 && binding.value.object == but_object)) continue;
    if (std::ranges::any_of(own, [&](std::size_t object) { return memory.contains(object); })) binding.unknown = cause;
  }
}

void Workspace::announce_change(const std::string& path, int line) {
  const Value changed = bindings_.at(path).value;
  bindings_.at(path).line = line;
  if (changed.memory.empty()) return;
  for (auto& [name, binding] : bindings_) {
    if (binding.value.object != changed.object || binding.unknown) continue;
    binding.value = changed;
    binding.line = line;
  }
  const Unknown cause(line, fmt::format("this changes {}, and what shares its memory; take a copy first", path));
  spoil_memory(changed.memory, cause, changed.object);
}

void Workspace::spoil(const std::string& path, const Unknown& cause) {
  Memory memory;
  if (const auto* owner = owner_of(path)) memory = owner->second.value.memory;
  for (const auto& member : family_of(path)) {
    // A field is changed in place with its owner, even if it is a number.
    if (member->first != path && !member->second.unknown) member->second.unknown = cause;
    memory.insert(member->second.value.memory.begin(), member->second.value.memory.end());
  }
  spoil_memory(memory, cause);
}

void Workspace::expose(const std::string& path, bool rebinds, const Unknown& cause) {
  auto& exposure = exposed_.try_emplace(root_of(path), rebinds, cause).first->second;
  if (rebinds && !exposure.first) exposure = {true, cause};
  spoil(root_of(path), cause);
  if (!rebinds) return;
  // The function may also make a variable that the script has not.
  Binding& binding = bindings_[path];
  if (!binding.unknown) binding.unknown = cause;
}

void Workspace::spoil_all(const Unknown& cause, bool may_define) {
  effort_.spend(static_cast<double>(bindings_.size()));
  for (auto& [name, binding] : bindings_) {
    if (binding.module.empty() || may_define)
      binding = {.line = binding.line, .value = binding.value, .unknown = cause};
  }
  if (!may_define) return;
  doubt_ = cause;
  // To leave E or Q out means the identity, which is now in doubt too.
  for (const char* name : {"E", "Q"}) {
    const std::string advice = fmt::format("{}; if the system has no {}, give --var {}=", cause.what(), name, name);
    if (!bindings_.contains(name)) bind(name, {.unknown = Unknown(advice)});
  }
}

}  // namespace hypocert::detail::script
