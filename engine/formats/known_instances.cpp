#include "shoplab/formats/known_instances.hpp"
#include "shoplab/core/document.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/features.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/variant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace shoplab {

namespace embedded {
std::span<const Document> known_instances();
}

namespace {

struct KnownTables {
  std::deque<KnownSet> sets;
  std::map<std::string, KnownInstance, std::less<>> instances;  ///< by fingerprint
};

/// A file for each set: three comments on it, and a line for each form that an instance has in
/// public files.
const KnownTables& known_tables() {
  static const KnownTables all = [] {
    KnownTables tables;
    for (const Document& file : embedded::known_instances()) {
      const auto lines = split(trim(file.text), '\n');
      const auto remark = [&](int line) {
        return std::string(lines[line].substr(lines[line].find(": ") + 2));
      };
      KnownSet& set =
          tables.sets.emplace_back(std::string(file.name), remark(0), remark(1), remark(2));
      std::set<std::string_view> names;
      for (const std::string_view line : lines) {
        if (line.starts_with('#')) continue;
        const auto words = split(line, ' ');
        tables.instances.try_emplace(std::string(words[0]), &set, std::string(words[1]),
                                     parse_real(words[2]), parse_real(words[3]));
        set.instances += names.insert(words[1]).second ? 1 : 0;
      }
    }
    return tables;
  }();
  return all;
}

void add_content(Hasher& hasher, const FlowLine& line) {
  hasher.add("line").add(line.jobs());
  for (const Duration time : line.data().processing) hasher.add(time);
}

/// Files differ in the number of machines that they announce, and in the order of an open shop's
/// operations.
void add_content(Hasher& hasher, const JobShop& shop) {
  const bool open = shop.routing() == JobShop::Routing::open;
  hasher.add(open ? "open" : "routes");
  for (JobShop::Route route : shop.data().routes) {
    if (open)
      sort_stably(route, {}, [](const JobShop::Choices& choices) { return choices[0].machine; });
    hasher.add(std::ssize(route));
    for (const JobShop::Choices& choices : route) {
      hasher.add(std::ssize(choices));
      for (const auto& [machine, time] : choices) hasher.add(machine).add(time);
    }
  }
}

/// The same for every layout, and whatever the due dates and weights are. Nothing for an instance
/// with a feature that none of the sets has.
std::optional<std::string> content_fingerprint(const Instance& instance) {
  if (!(features_of(instance) - objective_data - resource_features -
        Features{Feature::permutation, Feature::open_routes})
           .empty())
    return std::nullopt;
  Hasher hasher;
  std::visit([&](const auto& shop) { add_content(hasher, shop); }, instance);
  if (const Resources& resources = rules_of(instance).resources; resources.any())
    hasher.add(pack_resources(resources));
  return fmt::format("{:016x}", hasher.hash64());
}

}  // namespace

const std::deque<KnownSet>& known_sets() { return known_tables().sets; }

const KnownInstance* recognise(const Instance& instance) {
  const auto& known = known_tables().instances;
  const auto found = known.find(content_fingerprint(instance).value_or(""));
  return found == known.end() ? nullptr : &found->second;
}

const KnownInstance* recognise_as_open_shop(const Instance& instance) {
  constexpr int largest = 20;
  const Size size = size_of(instance);
  if (size.jobs != size.machines || size.jobs > largest || rules_of(instance).resources.any() ||
      !content_fingerprint(instance))
    return nullptr;
  return recognise(with_variant(instance, Variant::open_shop));
}

}  // namespace shoplab
