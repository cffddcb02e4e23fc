#include "hypocert/files/network_file.hpp"

#include <fmt/format.h>

#include "files/error_place.hpp"
#include "files/json/json_document.hpp"
#include "files/source_file.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert {
namespace {

class NetworkReader {
 public:
  explicit NetworkReader(std::string_view text) : json_(text) {}

  models::GasNetwork read() const {
    if (json_.kind(detail::JsonDocument::root) != Kind::object) throw InputError("expected an object with \"pipes\"");
    const auto members = json_.members(detail::JsonDocument::root);
    // The version comes first, since a newer file may hold keys that are unknown here.
    for (const auto& [key, node] : members) {
      if (key == "format_version") check_version(node);
    }
    models::GasNetwork network;
    for (const auto& [key, node] : members) {
      if (key == "pipes") {
        network.pipes = items(node, "pipe", &NetworkReader::pipe);
      } else if (key == "ports") {
        network.ports = items(node, "port", &NetworkReader::vertex);
      } else if (key != "format_version" && key != "description") {
        throw InputError(fmt::format(R"(unknown key "{}"; a network has pipes, ports and a description)", key));
      }
    }
    models::require_valid(network);
    return network;
  }

 private:
  using Kind = detail::JsonDocument::Kind;
  using Node = detail::JsonDocument::Node;

  void check_version(Node node) const {
    if (json_.kind(node) != Kind::integer || json_.integer(node) < 1) {
      throw InputError("format_version must be a positive integer");
    }
    if (json_.integer(node) > network_format_version) {
      throw InputError(fmt::format("format_version {} needs a newer hypocert; this one reads up to version {}",
                                   json_.integer(node), network_format_version));
    }
  }

  template <class Item>
  std::vector<Item> items(Node list, const char* noun, Item (NetworkReader::*item)(Node) const) const {
    if (json_.kind(list) != Kind::array) throw InputError(fmt::format("{}s must be a list", noun));
    std::vector<Item> result;
    for (const Node node : json_.elements(list)) {
      const auto place = [&] { return fmt::format("{} {}", noun, result.size() + 1); };
      result.push_back(detail::with_place(place, [&] { return (this->*item)(node); }));
    }
    return result;
  }

  models::Pipe pipe(Node object) const {
    if (json_.kind(object) != Kind::object) throw InputError(R"(expected an object such as {"from": 1, "to": 2})");
    models::Pipe result;
    for (const auto& member : json_.members(object)) {
      detail::with_place([&] { return std::string(member.first); }, [&] { set(result, member.first, member.second); });
    }
    if (result.from.empty()) throw InputError("\"from\" is missing");
    if (result.to.empty()) throw InputError("\"to\" is missing");
    return result;
  }

  void set(models::Pipe& target, std::string_view key, Node node) const {
    if (key == "from") {
      target.from = vertex(node);
    } else if (key == "to") {
      target.to = vertex(node);
    } else if (key == "length") {
      target.length = number(node);
    } else if (key == "a") {
      target.a = number(node);
    } else if (key == "b") {
      target.b = number(node);
    } else if (key == "d") {
      target.d = number(node);
    } else {
      throw InputError("unknown key; a pipe has from, to, length, a, b and d");
    }
  }

  std::string vertex(Node node) const {
    if (json_.kind(node) == Kind::integer) return std::to_string(json_.integer(node));
    if (json_.kind(node) == Kind::string && !json_.text(node).empty()) return std::string(json_.text(node));
    throw InputError("a vertex is a name or a whole number");
  }

  Exact number(Node node) const {
    const Kind kind = json_.kind(node);
    if (kind == Kind::integer) return Surd(json_.integer(node));
    if (kind != Kind::number && kind != Kind::string) throw InputError("expected a number or a string");
    return parse_exact(json_.text(node));
  }

  detail::JsonDocument json_;
};

}  // namespace

models::GasNetwork read_gas_network(const std::filesystem::path& path) {
  return detail::with_place([&] { return path.string(); },
                            [&] { return NetworkReader(detail::SourceFile(path).read_all()).read(); });
}

}  // namespace hypocert
