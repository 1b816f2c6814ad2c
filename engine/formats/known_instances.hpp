#pragma once

#include "shoplab/model/instance.hpp"

#include <deque>
#include <optional>
#include <string>

namespace shoplab {

/// A classic set of instances. shoplab has their fingerprints and bounds, and none of their data.
struct KnownSet {
  std::string name;
  std::string citation;
  std::string origin;  ///< where to get the files
  std::string bounds;  ///< their source, with its date
  int instances = 0;
};

struct KnownInstance {
  const KnownSet* set = nullptr;
  std::string name{};
  std::optional<double> lower_bound{};  ///< of the makespan
  std::optional<double> best_known{};
};

const std::deque<KnownSet>& known_sets();

/// Null if the instance is in none of the sets.
const KnownInstance* recognise(const Instance& instance);

/// The open shop that has the numbers of this flow shop or job shop, or null.
const KnownInstance* recognise_as_open_shop(const Instance& instance);

}  // namespace shoplab
