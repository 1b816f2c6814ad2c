#include "shoplab/formats/layouts/header.hpp"

#include <utility>

#include "shoplab/core/text.hpp"
#include "shoplab/model/require.hpp"

namespace shoplab {

NamedInstance Header::instance(FlowLine::Data data) const {
  return {located(where, [&] { return FlowLine(std::move(data)); }), name, best_known, lower_bound};
}

NamedInstance Header::instance(JobShop::Data data) const {
  return {located(where, [&] { return JobShop(std::move(data)); }), name, best_known, lower_bound};
}

FlowLine::Data Header::flow_shop(bool setups) const {
  located(where, [&] { require_size(jobs, machines, setups); });
  return {.jobs = jobs,
          .machines = std::vector<int>(machines, 1),
          .anticipatory = true,
          .permutation = true};
}

Header read_sizes(const Lines& lines, const std::string& text) {
  Header header{.where = lines.where(),
                .jobs = lines.count(0, "the number of jobs", limits::jobs),
                .machines = lines.count(1, "the number of machines", limits::machines)};
  for (const std::string_view line : split(text, '\n')) {
    const auto words = split(line, ' ');
    if (words.size() == 2 && words[0] == "instance") header.name = words[1];
  }
  return header;
}

void read_bounds(const Lines& lines, int index, Header& header) {
  const Time upper = lines.integer(index, "the upper bound", 0, limits::horizon);
  const Time lower =
      lines.integer(index + 1, "the lower bound", 0, upper > 0 ? upper : limits::horizon);
  if (upper > 0) header.best_known = static_cast<double>(upper);
  if (lower > 0) header.lower_bound = static_cast<double>(lower);
}

}  // namespace shoplab
