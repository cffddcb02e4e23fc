#include <set>

#include "files/json/json_text.hpp"
#include "hypocert/files/json.hpp"
#include "hypocert/files/write_atomically.hpp"

namespace hypocert {

std::string to_json(const NamedMatrices& matrices) {
  detail::JsonObject object;
  object.add("format_version", std::to_string(json_format_version));
  std::set<std::string> keys{"format_version"};
  for (const auto& [name, matrix] : matrices) {
    if (!keys.insert(name).second) throw InputError("the name " + name + " appears twice");
    object.add(name, detail::json_matrix(matrix));
  }
  return object.str();
}

void write_json(const std::filesystem::path& path, const NamedMatrices& matrices) {
  write_atomically(path, to_json(matrices));
}

}  // namespace hypocert
