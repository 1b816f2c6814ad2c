#include "shoplab/spec/instances/class_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/core/hash.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/grid.hpp"

namespace shoplab {
namespace {

/// "-online", "-mtbf1000-mttr50", or what any other level adds.
std::string amendment_part(const Parameter& amendment, const Value& level) {
  if (std::holds_alternative<bool>(level)) return level == Value(true) ? "-" + amendment.name : "";
  if (amendment.name == "extra")  // which may be too long for a name
    return fmt::format("-extra-{:06x}", Hasher().add(to_text(level)).hash64() >> 40);
  if (!std::holds_alternative<type::Group>(amendment.type)) return name_part(amendment.name, level);
  if (to_text(level) == "none") return "";
  return "-" +
         replace_all(replace_all(replace_all(to_text(level), "=true", ""), "=", ""), ", ", "-");
}

}  // namespace

std::string class_name(const Generator& generator, const Size& size, const Record& axes) {
  const std::string dimensions =
      fmt::format("{}x{}", size.jobs, size.stages.value_or(size.machines));
  std::string name = generator.name + "-" + dimensions;
  for (const auto& [factor, level] : axes) {
    if (factor == "jobs" || factor == "stages" || factor == "machines" ||
        to_text(level) == dimensions)
      continue;
    name += name_part(factor, level);
  }
  return name;
}

void extend_name(InstanceClass& group, const std::string& part) {
  if (group.plain_name.empty()) group.plain_name = group.published.name;
  group.published.name += part;
}

void name_by_amendments(std::span<InstanceClass> classes, std::span<const Record> written) {
  for (const Parameter& parameter : amendment_parameters()) {
    const std::string& name = parameter.name;
    const auto differs = [&](const Record& one) { return one[name] != written.front()[name]; };
    if (name == "due_factor" || std::ranges::none_of(written, differs)) continue;
    for (std::size_t i = 0; i < written.size(); ++i) {
      if (written[i].has(name))
        extend_name(classes[i], amendment_part(parameter, written[i][name]));
    }
  }
}

bool tell_objectives_apart(std::span<InstanceClass> classes) {
  const auto differs = [&](const InstanceClass& group) {
    return group.goal != classes.front().goal;
  };
  if (std::ranges::none_of(classes, differs)) return false;
  std::map<std::string, std::set<Goal>> of_source;
  for (const InstanceClass& group : classes) of_source[group.source.key].insert(group.goal);
  for (InstanceClass& group : classes) {
    const std::string objective = group.goal.name();
    group.factors.set("objective", objective);
    if (of_source[group.source.key].size() > 1 && !group.source.generator.empty())
      extend_name(group, "-" + objective);
  }
  return true;
}

}  // namespace shoplab
