#include "shoplab/model/features.hpp"

#include <string>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

template <class Shop>
Features shared_features(const Shop& shop) {
  const Rules& rules = shop.rules();
  Features features = features_of(rules.resources);
  features.add(Feature::no_wait, rules.flow == Flow::no_wait);
  features.add(Feature::blocking, rules.flow == Flow::blocking);
  features.add(Feature::no_idle, rules.flow == Flow::no_idle);
  features.add(Feature::factories, rules.factories > 1);
  features.add(Feature::min_lags, !rules.min_lags.empty());
  features.add(Feature::max_lags, !rules.max_lags.empty());
  features.add(Feature::setups, shop.has_setups());
  features.add(Feature::releases, !shop.data().releases.empty());
  features.add(Feature::due_dates, shop.has_due_dates());
  features.add(Feature::weights, !shop.data().weights.empty());
  features.add(Feature::earliness_weights, !rules.earliness_weights.empty());
  features.add(Feature::online, rules.online);
  features.add(Feature::chance, rules.chance.has_value());
  return features;
}

}  // namespace

Features features_of(const FlowLine& line) {
  Features features = shared_features(line);
  features.add(line.permutation() ? Feature::permutation : Feature::passing);
  features.add(Feature::unrelated_machines, line.unrelated());
  return features;
}

Features features_of(const JobShop& shop) {
  Features features = shared_features(shop);
  features.add(Feature::open_routes, shop.routing() == JobShop::Routing::open);
  features.add(Feature::precedences,
               shop.routing() == JobShop::Routing::graph || !shop.data().precedences.empty());
  return features;
}

Features features_of(const Instance& instance) {
  return std::visit([](const auto& shop) { return features_of(shop); }, instance);
}

std::vector<std::string> words_for(Features features) {
  std::vector<std::string> words;
  for (const FeatureDefinition& definition : feature_definitions) {
    if (features.has(definition.feature)) words.emplace_back(definition.words);
  }
  return words;
}

}  // namespace shoplab
