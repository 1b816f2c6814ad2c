#include "shoplab/spec/directions.hpp"

namespace shoplab {

std::vector<Placed> maximised_in(const YamlNode& root) {
  const YamlNode* checker = root.find("checker");
  return checker != nullptr ? distinct_texts(*checker, "maximise") : std::vector<Placed>();
}

}  // namespace shoplab
