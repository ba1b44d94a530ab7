// idealdim syzygies: the relations among polynomials or vectors.
#include "cli/vectors.hpp"

namespace idealdim::cli {
namespace {

class Syzygies : public TextCommand {
 public:
  Description describe() override {
    return {.name = "syzygies",
            .summary = "Find generators of all relations among polynomials or vectors",
            .example = "idealdim syzygies -e 'x*z - y^2, x*w - y*z, y*w - z^2'",
            .options = {grading_option(options_.grading), shifts_option(options_.shifts)},
            .input = "A system of polynomials, or vectors"};
  }

  void prepare(Record& record) const override {
    for (const char* key :
         {"status", "syzygies", "minimality", "rank", "grading", "shifts", "certainty", "seed", "seconds"}) {
      record.set_null(key);
    }
  }

  void run(const std::string& text, const ReadOptions& reading, const Settings& settings,
           Report& report) const override {
    SyzygiesOptions options = options_;
    options.reading = reading;
    options.resources = settings.resources;
    api::SparseVectors entries;
    const SyzygiesResult result = api::syzygies(text, options, &entries);
    report.status = result.status;
    report.record.set_real("seconds", result.seconds);
    report.record.set_integer("seed", result.seed);
    if (result.minimality) report.record.set_text("minimality", to_string(*result.minimality));
    const bool minimal = result.minimality == Certainty::proved;
    const std::size_t count = entries.size();
    report.text = count == 0 ? "# there is no syzygy other than 0"
                             : "# " + std::to_string(count) + (minimal ? " minimal" : "") +
                                   (count == 1 ? " generator" : " generators") + " of the syzygies";
    report.text += " (proved)\n";
    if (result.minimality == Certainty::probable) {
      report.text += "# they are minimal (" + how_sure(Certainty::probable, result.seed) + ")\n";
    }
    report_vectors(result.syzygies, std::move(entries), "syzygies", settings, report);
  }

 private:
  SyzygiesOptions options_;
};

}  // namespace

std::unique_ptr<Command> syzygies_command() { return std::make_unique<Syzygies>(); }

}  // namespace idealdim::cli
