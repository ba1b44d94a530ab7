// The `idealdim` program. docs/commands.md is its manual.
#include <exception>

#include "cli/runner.hpp"

namespace idealdim::cli {
[[gnu::weak]] std::unique_ptr<Command> solve_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> quotient_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> hilbert_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> reduce_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> recurrence_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> syzygies_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> module_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> points_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> implicitize_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> refute_command() { return nullptr; }
[[gnu::weak]] std::unique_ptr<Command> check_command() { return nullptr; }
}  // namespace idealdim::cli

int main(int argc, char** argv) {
  using namespace idealdim::cli;
  try {
    std::vector<std::unique_ptr<Command>> commands;
    for (const auto make :
         {dim_command, basis_command, solve_command, reduce_command, quotient_command, hilbert_command,
          recurrence_command, syzygies_command, module_command, points_command, implicitize_command, refute_command,
          check_command, resultant_command, project_command, normalize_command, convert_command})
      if (auto command = make()) commands.push_back(std::move(command));
    return run(parse_arguments(argc, argv, commands), argv);
  } catch (const std::exception& error) {
    complain(error.what());
    return exit_bad_input;
  }
}
