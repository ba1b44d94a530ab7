#include "idealdim/resultant/resultant.hpp"

#include <utility>

#include "idealdim/api/boundary.hpp"
#include "idealdim/io/text_writer.hpp"

namespace idealdim {

ResultantResult resultant(const System& system, std::string_view variable, const ResultantOptions& options) {
  const algebra::System& input = SystemAccess::open(system);
  if (input.polynomials.size() < 2) throw Error("a resultant needs two polynomials, and the system has only one");
  std::string text;
  const api::Run run = api::run_metered(options.resources, [&](meter::Meter& meter) {
    text = io::to_text(resultants::resultant(input.polynomials[0], input.polynomials[1],
                                             api::variable_named(input, variable), input.ring(), meter),
                       input.names);
  });
  return {.status = run.status, .resultant = std::move(text), .seconds = run.seconds};
}

}  // namespace idealdim
