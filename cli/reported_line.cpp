// The command line as a report names it.

#include <algorithm>
#include <array>

#include "command.hpp"

namespace hypocert::cli {
namespace {

std::string shell_word(const std::string& word) {
  constexpr auto plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? R"('\'')" : std::string(1, c);
  return quoted + "'";
}

/// The option that a word starts, if it only says where the result goes or how the work is shared out.
const Argument* left_out_option(const Command& command, const std::string& word) {
  constexpr std::array others{"--json", "--latex", "--embed-input", "--threads", "--shard"};
  const std::string name = word.substr(0, word.find('='));
  if (!name.starts_with('-')) return nullptr;
  for (const Argument& argument : command.arguments) {
    if (("," + argument.name + ",").find("," + name + ",") == std::string::npos) continue;
    return argument.writes || std::ranges::find(others, name) != others.end() ? &argument : nullptr;
  }
  return nullptr;
}

}  // namespace

std::string reported_line(const Command& chosen, const std::vector<std::string>& words) {
  std::string line = "hypocert";
  for (std::size_t k = 0; k < words.size(); ++k) {
    const Argument* option = left_out_option(chosen, words[k]);
    if (option == nullptr) {
      line += " " + shell_word(words[k]);
    } else if (!option->value_name.empty() && words[k].find('=') == std::string::npos) {
      ++k;
    }
  }
  return line;
}

}  // namespace hypocert::cli
