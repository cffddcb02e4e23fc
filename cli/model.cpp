#include <memory>

#include "hypocert/files/entry.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/files/network_file.hpp"
#include "hypocert/system/models/bgk.hpp"
#include "hypocert/system/models/flow.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/paper.hpp"
#include "hypocert/system/models/planted.hpp"
#include "hypocert/system/models/rcl_ladder.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

void parse_parameter(Exact& target, const std::string& text) { target = parse_exact(text); }
void parse_parameter(std::optional<Exact>& target, const std::string& text) { target = parse_exact(text); }
void parse_parameter(Index& target, const std::string& text) { assign(target, text); }

/// A list with commas, which replaces the default. Empty text is the empty list.
template <class T>
void parse_parameter(std::vector<T>& target, const std::string& text) {
  target.clear();
  for (std::size_t start = 0; !text.empty() && start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    parse_parameter(target.emplace_back(), text.substr(start, end - start));
    start = end + 1;
  }
}

/// Binds an option to an exact number or a list.
template <class T>
void add_parameter(Command& command, const char* name, const char* value_name, T& target, const char* help) {
  command.arguments.push_back(
      {name, value_name, help, [&target](const std::string& text) { parse_parameter(target, text); }});
}

/// The subcommand that writes make(). `make` must own the parameters.
Command generator(const std::string& name, const std::string& summary, const std::string& example,
                  const std::function<System()>& make) {
  const auto output = std::make_shared<std::optional<std::string>>();
  const auto run = [make, output](Session& session) {
    const std::string text = to_json(named_matrices(make()));
    if (*output) {
      session.write_files({{**output, text}});
    } else {
      session.data(text);
    }
    return Exit::done;
  };
  Command command{.name = name, .summary = summary, .example = "hypocert model " + name + " " + example, .run = run};
  command.output("-o,--output", *output, "Write to this file in place of standard output");
  add_limit_options(command);
  command.prints_data = true;
  return command;
}

Command example_model(int number, const std::string& name, const std::string& summary, const char* option = nullptr,
                      const char* help = nullptr) {
  const auto parameter = std::make_shared<std::optional<Exact>>();
  Command command = generator(name, summary + " (Example " + std::to_string(number) + ")",
                              option != nullptr ? std::string(option) + " 1e-30" : "-o system.json",
                              [number, parameter] { return models::paper_example(number, *parameter); });
  if (option != nullptr) add_parameter(command, option, "X", *parameter, help);
  return command;
}

Command bgk_model() {
  const auto model = std::make_shared<models::Bgk>();
  Command command = generator("bgk", "A mode of the linearised BGK equation in 1, 2 or 3 dimensions",
                              "--wave 1,2 --degree 6", [model] { return models::bgk(*model); });
  add_parameter(command, "--wave", "K1,...", model->wave, "The wave vector, whose length is the dimension (default 1)");
  command.option("--degree", "N", model->degree, "The highest degree of the Hermite basis (default 4)");
  add_parameter(command, "--rate", "X", model->rate, "The collision rate (default 1)");
  return command;
}

Command flow_model(const std::shared_ptr<models::FlowMode>& model, const char* name, const char* summary,
                   const char* example) {
  Command command = generator(name, summary, example, [model] { return models::flow_mode(*model); });
  add_parameter(command, "--wave", "K1,K2,...", model->wave, "The wave vector (default 1,1)");
  add_parameter(command, "--viscosity", "X", model->viscosity, "The viscosity (default 1)");
  return command;
}

Command stokes_model() {
  return flow_model(std::make_shared<models::FlowMode>(), "stokes", "A mode of the Stokes equation on a torus",
                    "--wave 3,4 --viscosity 1/100");
}

Command oseen_model() {
  const auto model = std::make_shared<models::FlowMode>();
  Command command = flow_model(model, "oseen", "A mode of the Oseen equation with a constant drift",
                               "--wave 1,0 --drift 1,0 --anisotropic");
  add_parameter(command, "--drift", "B1,B2,...", model->drift, "The drift (default 0)");
  command.flag("--anisotropic", model->anisotropic, "Let the viscosity act only along the last axis");
  return command;
}

Command shear_model() {
  const auto model = std::make_shared<models::ShearFlow>();
  Command command = generator("oseen-shear", "The anisotropic Oseen equation with the drift (sin x2, 0), truncated",
                              "--k1 2 --cutoff 10", [model] { return models::shear_flow(*model); });
  add_parameter(command, "--k1", "X", model->k1, "The wave number along x1 (default 1)");
  command.option("--cutoff", "N", model->cutoff, "Keep the modes with |k2| <= N (default 2)");
  add_parameter(command, "--viscosity", "X", model->viscosity, "The viscosity along x2 (default 1)");
  add_parameter(command, "--amplitude", "X", model->amplitude, "The factor of the drift (default 1)");
  return command;
}

Command gas_model() {
  struct Request {
    std::string graph;
    Index cells = 1;
  };
  const auto request = std::make_shared<Request>();
  Command command = generator(
      "gas-network", "A network of gas pipes, by mixed finite elements", "examples/networks/loop.json --cells 4",
      [request] { return models::gas_network(read_gas_network(request->graph), request->cells); });
  command.option("GRAPH", "FILE", request->graph, R"(A JSON file such as {"pipes": [{"from": 1, "to": 2}]})").required =
      true;
  command.option("--cells", "N", request->cells, "The cells of each pipe (default 1)");
  return command;
}

Command chain_model() {
  const auto model = std::make_shared<models::MassChain>();
  Command command = generator("mass-chain", "A chain of masses, springs and dampers, as (M, D, K)",
                              "--masses 8 --dampers 3,6", [model] { return models::mass_chain(*model); });
  command.option("--masses", "N", model->masses, "The number of masses (default 3)");
  add_parameter(command, "--dampers", "I,...", model->dampers, "The damped masses, counted from 1 (default 1)");
  add_parameter(command, "--mass", "X", model->mass, "Each mass (default 1)");
  add_parameter(command, "--stiffness", "X", model->stiffness, "Each spring (default 1)");
  add_parameter(command, "--damping", "X", model->damping, "Each damper (default 1)");
  command.flag("--free-end", model->free_end, "Do not tie the last mass to a wall");
  return command;
}

Command ladder_model() {
  const auto model = std::make_shared<models::RclLadder>();
  Command command = generator("rcl-ladder", "A ladder of resistors, capacitors and inductors",
                              "--sections 100 --dae-index 2", [model] { return models::rcl_ladder(*model); });
  command.option("--sections", "N", model->sections, "The number of sections (default 3)");
  command.option("--dae-index", "1|2", model->dae_index, "2 puts a capacitor across the source (default 1)");
  add_parameter(command, "--resistance", "X", model->resistance, "Each resistor (default 1)");
  add_parameter(command, "--capacitance", "X", model->capacitance, "Each capacitor (default 1)");
  add_parameter(command, "--inductance", "X", model->inductance, "Each inductor (default 1)");
  add_parameter(command, "--leakage", "X", model->leakage, "A conductance across each capacitor (default 0)");
  return command;
}

Command planted_model() {
  const auto model = std::make_shared<models::Planting>(models::Planting{.block_sizes = {2, 1}});
  Command command = generator("planted", "A dense random system with a chosen structure",
                              "--blocks 3,2,2 --undamped 2 --n1 1", [model] { return models::planted(*model); });
  add_parameter(command, "--blocks", "N,...", model->block_sizes, "The block sizes, never growing (default 2,1)");
  command.option("--undamped", "N", model->undamped, "The undamped dimension (default 0)");
  command.option("--n1", "N", model->n1, "The size n1 = n4 of the blocks of DAE index 2 (default 0)");
  command.option("--n3", "N", model->n3, "The size of the block of DAE index 1 (default 0)");
  command.option("--n5", "N", model->n5, "The size of the singular block (default 0)");
  command.flag("--complex", model->complex, "Use complex entries");
  add_parameter(command, "--weak-coupling", "X", model->weak_coupling, "The factor of the last coupling (default 1)");
  command.option("--reflections", "N", model->reflections, "The reflections that hide the structure (default 2)");
  command.option("--seed", "N", model->seed, "Pick another system (default 1)");
  return command;
}

}  // namespace

Command model_command() {
  return {.name = "model",
          .summary = "Write the exact matrices of a model as JSON",
          .example = "hypocert model bgk --wave 1,2 --degree 6 -o bgk.json",
          .subcommands = {example_model(1, "weighted-oscillator", "A damped oscillator with a definite E"),
                          example_model(2, "index-drop", "A coupling lowers the HC-index from 2 to 1", "--delta",
                                        "The coupling, 0 or more (default 0)"),
                          example_model(3, "damped-oscillator", "An oscillator with HC-index 1"),
                          example_model(4, "stable-but-not-dissipative", "A stable matrix whose norm can grow"),
                          example_model(5, "kinetic-chain", "Five BGK modes with HC-index 3"),
                          example_model(6, "dae-index-jump", "The DAE index is 2 without damping, else 1", "--epsilon",
                                        "The damping, 0 or more (default 1)"),
                          example_model(7, "weight-lowers-index", "E lowers the HC-index from 2 to 1"),
                          example_model(8, "large-multiplier", "A DAE with a state of size 1/epsilon", "--epsilon",
                                        "The factor of the constraint, positive (default 1)"),
                          bgk_model(), stokes_model(), oseen_model(), shear_model(), gas_model(), chain_model(),
                          ladder_model(), planted_model()}};
}

}  // namespace hypocert::cli
