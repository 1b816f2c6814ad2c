#pragma once

#include <string>
#include <vector>

#include "shoplab/catalog/catalog.hpp"

namespace shoplab {

/// The best of the cheap constructions: the dispatching rules, the heuristics for flow lines, and
/// the jobs in a few simple orders. Where earliness costs, each gets the best times.
class Floor {
 public:
  struct Found {
    Answer answer{};
    Time cost = limits::cost;
    std::string name{};
  };
  enum class Neh : std::uint8_t { included, left_to_the_solver };

  /// The catalog has those methods.
  explicit Floor(const Catalog& catalog);

  /// It finishes one, whatever the budget, and begins no more after half of the seconds.
  Found best(const Problem& problem, Search& search, Neh neh = Neh::included) const;

 private:
  struct Construction {
    std::string_view name;
    std::function<Answer(Search&)> build;
  };

  std::vector<Construction> constructions_for(const Problem& problem, Neh neh,
                                              bool has_seconds) const;

  std::vector<Method> methods_;
};

}  // namespace shoplab
