// idealdim resultant: the resultant of a file's first two polynomials.
#include "cli/command.hpp"
#include "idealdim/api/boundary.hpp"

namespace idealdim::cli {
namespace {

class Resultant : public Command {
 public:
  Description describe() override {
    return {.name = "resultant",
            .summary = "Compute the resultant of the first and the second polynomial",
            .example = "idealdim resultant --variable x -e 'x^2 + y^2 - 1, x - y'",
            .options = {{"--variable", &variable_, "The variable to eliminate", "X", {}, true}}};
  }

  void prepare(Record& record) const override {
    record.set_text("variable", variable_);
    for (const char* key : {"status", "resultant", "seconds"}) record.set_null(key);
  }

  void run(const System& system, const Settings& settings, Report& report) const override {
    const ResultantResult result = resultant(system, variable_, {.resources = settings.resources});
    report.status = result.status;
    report.record.set_real("seconds", result.seconds);
    if (result.status != Status::ok) return;
    if (settings.json) {
      report.record.set_text("resultant", result.resultant);
    } else {
      report.text = result.resultant + "\n";
    }
    if (const std::size_t count = SystemAccess::open(system).polynomials.size(); count > 2) {
      report.remark = "only the first two of the " + std::to_string(count) + " polynomials were used";
    }
  }

 private:
  std::string variable_;
};

}  // namespace

std::unique_ptr<Command> resultant_command() { return std::make_unique<Resultant>(); }

}  // namespace idealdim::cli
