#include "session.hpp"

#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "hypocert/files/input.hpp"
#include "hypocert/files/write_atomically.hpp"
#include "hypocert/proof/budget.hpp"

namespace hypocert::cli {

void Session::make_folder(const std::filesystem::path& folder) {
  begin_answer();
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder.string() + ": cannot make the folder: " + error.message());
}

Reading Session::reading(const Input& input) const {
  Reading result = reading_of(input);
  result.command = line_;
  return result;
}

void Session::answer(const Answer& answer) {
  begin_answer();
  if (!command_.states_reading) return deliver(answer);
  const Reading read = reading(*command_.input);
  Answer stated = answer;
  stated.json = [&] { return with_reading(answer.json(), read); };
  stated.text = [&] { return answer.text() + to_text(read); };
  if (answer.latex) stated.latex = [&] { return answer.latex() + origin_text(read, "% "); };
  deliver(stated);
}

void Session::write_files(const std::vector<std::pair<std::string, std::string>>& files) {
  begin_answer();
  for (const auto& [path, content] : files) write_file(path, content);
}

void Session::write_file(const std::string& path, const std::string& content) { write_atomically(path, content); }

Advice Session::advice() const {
  return [each = command_.limits->seconds_each](const std::string& reason) -> std::string {
    const BudgetPart part = exhausted_part(reason);
    if (part != BudgetPart::time) return part == BudgetPart::memory ? "raise --memory-limit" : "";
    const bool of_one_item = each && reason.starts_with(fmt::format("the time limit of {} s", *each));
    return of_one_item ? "raise --time-limit-each" : "raise --time-limit";
  };
}

Advice Session::advice_within(const Budget& budget) const {
  return [plain = advice(), seconds = budget.seconds, megabytes = budget.megabytes](const std::string& reason) {
    const BudgetPart part = exhausted_part(reason);
    if (part == BudgetPart::none) return std::string();
    return part == BudgetPart::time ? fmt::format("{} (now {} s)", plain(reason), seconds)
                                    : fmt::format("{} (now {} MB)", plain(reason), megabytes);
  };
}

std::string Session::undecided_answer(bool json, const std::string& reason) const {
  if (!json) return undecided_text(reason, advice());
  auto answer = nlohmann::ordered_json::parse(command_.empty_answer ? command_.empty_answer() : "{}");
  answer["schema"] = 1;
  answer["status"] = "undecided";
  answer["reason"] = reason;
  answer["n"] = nullptr;
  if (answer.contains("controllable_dimension_bounds")) answer["controllable_dimension_bounds"][1] = "inf";
  return answer.dump(2) + "\n";
}

Exit Session::run_command(std::function<bool()> cancelled) {
  const Limits& limits = *command_.limits;
  const BudgetScope scope({.seconds = limits.seconds.value_or(std::numeric_limits<double>::infinity()),
                           .megabytes = limits.megabytes.value_or(std::numeric_limits<std::size_t>::max()),
                           .cancelled = std::move(cancelled)});
  if (command_.execution != nullptr)
    command_.execution->progress = [this](std::uint64_t done, std::uint64_t total) { advance(done, total); };
  return command_.run(*this);
}

}  // namespace hypocert::cli
