// idealdim-thesis
#include "lab/thesis.hpp"

#include "programs/options.hpp"

int main(int argc, char** argv) {
  namespace lab = idealdim::lab;
  lab::CommandLine line("idealdim-thesis", "Replays the examples printed in chapter J of Kredel (1985).");
  std::vector<std::string> ids;
  line.option("--examples", "A,B", "Only these examples, such as J1a,J2b (default: all 12)",
              [&](const std::string& text) { ids = lab::names(text); });
  return line.run(argc, argv, [&](const lab::Settings& settings) { return lab::replay_thesis(ids, settings); });
}
