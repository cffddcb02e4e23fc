#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command.hpp"

namespace hypocert::cli {
namespace {

void set_values(const Argument& argument, const std::vector<std::string>& values) {
  for (const std::string& value : values) {
    try {
      argument.set(value);
    } catch (const InputError& error) {
      throw CLI::ValidationError(argument.name + " " + value, error.what());
    }
  }
}

void declare_argument(CLI::App& app, const Argument& argument) {
  if (argument.value_name.empty()) {
    app.add_flag_callback(
        argument.name, [&argument] { argument.set(""); }, argument.help);
    return;
  }
  const CLI::callback_t take = [&argument](const CLI::results_t& values) {
    set_values(argument, values);
    return true;
  };
  CLI::Option* option = app.add_option(argument.name, take, argument.help);
  option->type_name(argument.value_name)->required(argument.required);
  if (argument.repeats) option->expected(1, -1)->allow_extra_args(option->get_positional());
}

void declare_command(CLI::App& app, const Command& command) {
  app.footer("Example:\n  " + command.example);
  app.require_subcommand(0, 1);
  for (const Argument& argument : command.arguments) declare_argument(app, argument);
  for (const Command& subcommand : command.subcommands) {
    declare_command(*app.add_subcommand(subcommand.name, subcommand.summary), subcommand);
  }
}

/// The innermost command on the command line, and the words that lead to it.
std::pair<const Command*, std::string> chosen_command(const CLI::App& app, const Command& command) {
  for (const Command& subcommand : command.subcommands) {
    if (!app.got_subcommand(subcommand.name)) continue;
    const auto [chosen, words] = chosen_command(*app.get_subcommand(subcommand.name), subcommand);
    return {chosen, command.name + " " + words};
  }
  return {&command, command.name};
}

const CLI::App& chosen_app(const CLI::App& app) {
  const auto below = app.get_subcommands();
  return below.empty() ? app : chosen_app(*below.front());
}

Files files_named(const CLI::App& app, const Command& command) {
  Files files;
  for (const Argument& argument : command.arguments) {
    if (argument.value_name != "FILE" && !argument.writes) continue;
    const std::string name = argument.name.substr(argument.name.rfind(',') + 1);
    for (const std::string& path : app.get_option(name)->results()) {
      (argument.writes ? files.outputs : files.inputs).push_back({name, path});
    }
  }
  if (command.amend_files) command.amend_files(files);
  return files;
}

}  // namespace

Invocation parse_command_line(const Command& root, const std::vector<std::string>& words) {
  CLI::App app(root.summary, root.name);
  app.set_version_flag("--version", root.name + " " HYPOCERT_VERSION, "Print the version and exit");
  declare_command(app, root);
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return {};
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see '" + chosen_command(app, root).second + " --help'");
  }
  const auto [command, name] = chosen_command(app, root);
  if (!command->run) throw InputError("a subcommand is missing; see '" + name + " --help'");
  const CLI::App& given = chosen_app(app);
  require_distinct(files_named(given, *command));
  const CLI::Option* json = given.get_option_no_throw("--json");
  return {command, json != nullptr && json->count() > 0, reported_line(*command, words)};
}

}  // namespace hypocert::cli
