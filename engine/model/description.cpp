// An instance in words and in three-field notation.

#include "shoplab/model/features.hpp"
#include "shoplab/model/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

struct Environment {
  std::string words;
  std::string notation;
};

Environment environment_of(const FlowLine& line) {
  const int stages = line.stages();
  if (line.permutation()) return {"permutation flow shop", fmt::format("F{}", stages)};
  if (line.machines() == stages) return {"non-permutation flow shop", fmt::format("F{}", stages)};
  if (stages == 1)
    return {"parallel machines",
            fmt::format("{}{}", line.unrelated() ? 'R' : 'P', line.machines())};
  return {"hybrid flow line", fmt::format("HF{}{}", stages, line.unrelated() ? "(R)" : "")};
}

Environment environment_of(const JobShop& shop) {
  const bool open = shop.routing() == JobShop::Routing::open;
  const bool flexible = std::ranges::any_of(shop.data().routes, [](const JobShop::Route& route) {
    return std::ranges::any_of(route,
                               [](const JobShop::Choices& choices) { return choices.size() > 1; });
  });
  return {open ? "open shop" : "job shop",
          fmt::format("{}{}{}", flexible ? "F" : "", open ? 'O' : 'J', shop.machines())};
}

std::string in_words(const Chance& chance) {
  std::vector<std::string> parts;
  if (chance.noise) {
    parts.push_back(fmt::format("{} noise of {}",
                                noise_shapes[static_cast<std::size_t>(chance.noise->shape)].name,
                                chance.noise->variation));
  }
  if (chance.failures) {
    parts.push_back(fmt::format("failures every {} for {}{}", chance.failures->mtbf,
                                chance.failures->mttr,
                                chance.failures->restart ? " with restarts" : ""));
  }
  if (chance.scenarios > 1) parts.push_back(fmt::format("{} scenarios", chance.scenarios));
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// The number under this key, or 0.
int count_of(const Resources& resources, std::string_view key) {
  int count = 0;
  Resources::for_each_key(resources, [&]<class Item>(const char* own, const Item& item) {
    if constexpr (std::is_same_v<Item, int>) count = own == key ? item : count;
  });
  return count;
}

}  // namespace

[[gnu::cold]] std::string describe(const Instance& instance) {
  return std::visit(
      [&](const auto& shop) {
        const Size size = size_of(instance);
        std::string text = fmt::format("{}, {} jobs", environment_of(shop).words, size.jobs);
        if (const auto& recorded = shop.rules().recorded)
          text += fmt::format(" ({} to {} recorded)", recorded->first + 1, recorded->last + 1);
        if (size.stages > 1 && size.stages < size.machines)
          text += fmt::format(", {} stages", size.stages.value_or(0));
        text += fmt::format(", {} machines", size.machines);
        const Features features =
            features_of(shop) -
            Features{Feature::permutation, Feature::passing, Feature::open_routes};
        for (const auto& [feature, words, symbol] : feature_definitions) {
          if (!features.has(feature)) continue;
          text += ", ";
          if (feature == Feature::factories) text += fmt::format("{} ", shop.rules().factories);
          if (const int count = count_of(shop.rules().resources, words); count > 0) {
            text +=
                fmt::format("{} {}", count, words.substr(0, words.size() - (count == 1 ? 1 : 0)));
            continue;
          }
          if (feature == Feature::setups)
            text += shop.anticipatory() ? "anticipatory " : "non-anticipatory ";
          text += feature == Feature::chance ? in_words(*shop.rules().chance) : std::string(words);
        }
        return text;
      },
      instance);
}

std::optional<std::string> missing_data(const Instance& instance, Objective objective) {
  const ObjectiveDefinition& goal = definition_of(objective);
  if (goal.needs_due_dates() && !has_due_dates(instance))
    return fmt::format("{} needs due dates, and the instance has none; due_factor adds them",
                       goal.words);
  if (goal.needs_powers() && rules_of(instance).powers.empty())
    return fmt::format(
        "{} needs the machines' powers, and the instance has none; busy_power and idle_power add "
        "them",
        goal.words);
  return std::nullopt;
}

std::string notation(const Instance& instance, Objective objective) {
  std::string shop =
      std::visit([](const auto& model) { return environment_of(model).notation; }, instance);
  if (const int factories = rules_of(instance).factories; factories > 1)
    shop = fmt::format("D{}, f={}", shop, factories);
  const Features features = features_of(instance);
  std::vector<std::string_view> symbols;
  for (const auto& [feature, words, symbol] : feature_definitions) {
    if (features.has(feature) && !symbol.empty()) symbols.push_back(symbol);
  }
  return fmt::format("{} | {}{}| {}", shop, fmt::join(symbols, ", "), symbols.empty() ? "" : " ",
                     definition_of(objective).notation);
}

}  // namespace shoplab
