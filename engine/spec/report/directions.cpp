#include "shoplab/spec/report/directions.hpp"

#include <map>
#include <set>

namespace shoplab {
namespace {

using QuantityKey = std::pair<Quantity, std::string>;

QuantityKey key_of_metric(const std::string& name) { return {Quantity::sql, sql_of_extra(name)}; }

}  // namespace

std::vector<Placed> maximised_in(const YamlNode& root) {
  const YamlNode* checker = root.find("checker");
  return checker != nullptr ? distinct_texts(*checker, "maximise") : std::vector<Placed>();
}

bool settle_directions(ReportSpec& spec, const std::string& objective, bool maximises) {
  const QuantityKey of_value{Quantity::sql, "value"};
  const auto canonical = [&](const QuantityKey& key) {
    return key == key_of_metric(objective) || key.second == objective ? of_value : key;
  };
  const auto key_of = [&](const Measure& measure) {
    return canonical({measure.quantity, measure.sql});
  };

  std::set<QuantityKey> maximised;
  if (maximises) maximised.insert(of_value);
  for (const Placed& metric : spec.maximised)
    maximised.insert(canonical(key_of_metric(metric.text)));

  std::map<QuantityKey, std::set<Better>> said;
  for (const QuantityKey& key : maximised) said[key].insert(Better::higher);
  for (const Measure* measure : spec.measures()) {
    const std::optional<Better> stated = measure->stated_direction();
    if (stated == Better::lower && maximised.contains(key_of(*measure)))
      throw InputError(
          measure->where,
          "the checker's `maximise` says that higher is better here; leave `better` out");
    if (stated) said[key_of(*measure)].insert(*stated);
  }
  said.try_emplace(of_value, std::set{Better::lower});
  for (Measure* measure : spec.measures()) {
    const std::set<Better>& directions = said[key_of(*measure)];
    if (directions.size() == 1) measure->set_direction(*directions.begin());
  }
  return !maximises && said[of_value].contains(Better::higher);
}

}  // namespace shoplab
