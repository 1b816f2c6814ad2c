#pragma once

#include <string>

#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/layouts/lines.hpp"

namespace shoplab {

/// The sizes that open an instance, and what else its first lines say of it.
struct Header {
  Location where{};
  int jobs = 0;
  int machines = 0;
  std::string name{};
  std::optional<double> best_known{};
  std::optional<double> lower_bound{};

  /// Builds the shop, and reports at the header what the model refuses.
  NamedInstance instance(FlowLine::Data data) const;
  NamedInstance instance(JobShop::Data data) const;

  /// A permutation flow shop with no times yet. Fails if it would be past the limits.
  FlowLine::Data flow_shop(bool setups) const;
};

/// Reads `jobs machines` from the current line, and stays on it. `text` is the prose before it,
/// where the OR-Library names the instance.
Header read_sizes(const Lines& lines, const std::string& text);

/// Reads Taillard's `upper lower` from `index` on. An upper bound of 0 means that none is known.
void read_bounds(const Lines& lines, int index, Header& header);

/// Calls `read_one(text before)` for each instance of a file. If it gives nothing, so does this.
template <class ReadOne>
std::vector<NamedInstance> read_each(Lines& lines, const ReadOne& read_one) {
  std::vector<NamedInstance> instances;
  for (std::string text = lines.skip_text(); !lines.at_end(); text = lines.skip_text()) {
    if (!instances.empty() && lines.size() > 6) {
      lines.fail("there are more rows than the header announces");
    }
    std::optional<NamedInstance> instance = read_one(text, instances.empty());
    if (!instance) return {};
    instances.push_back(std::move(*instance));
  }
  return instances;
}

}  // namespace shoplab
