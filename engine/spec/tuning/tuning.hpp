#pragma once

#include <list>

#include "shoplab/spec/load.hpp"
#include "shoplab/spec/methods/method_blocks.hpp"
#include "shoplab/spec/tuning/space.hpp"

namespace shoplab {

/// A spec with a `tune` block. It makes two experiments: the race on the training instances, and
/// the comparison on the test instances. A setting gives values to dimensions of the space.
class Tuning {
 public:
  static constexpr std::string_view start_label = "default";
  static constexpr std::string_view best_label = "tuned";

  /// Validates all of the spec. Throws InputError.
  Tuning(const FoundSpec& found, const Catalog& catalog);
  Tuning(const Tuning&) = delete;
  Tuning& operator=(const Tuning&) = delete;

  const Space& space() const { return space_; }
  std::int64_t runs() const { return runs_; }
  const Location& where() const { return block_->key_where; }
  bool is_stochastic() const { return start_.planned.stochastic; }

  /// What the block gives the dimensions, or else the method does.
  Record start() const;

  /// Its methods are the settings that were entered, and its runs are those that were chosen.
  const Plan& race() const { return race_; }

  /// Gives the index of the setting's method in the race. Throws InputError if it is not valid.
  int enter(const Record& setting);

  /// Adds runs of such methods to the race.
  void choose(std::span<const PlannedRun> runs);

  /// Of the block as it stands, the block with this setting, and the spec's other methods.
  Plan comparison(const Record& best) const;

  /// The block with this setting, as YAML for a list of methods.
  std::string block_text(const Record& setting) const;

 private:
  YamlNode block_with(const Record& setting, std::string_view label) const;
  void split_instances(const FoundSpec& found);

  const Catalog* catalog_;
  std::vector<std::string> folders_;
  YamlNode root_;
  Plan test_;
  Plan race_;
  const YamlNode* block_;
  std::list<YamlNode> blocks_;  ///< the variants point into them
  MethodVariant start_;
  Space space_;
  std::int64_t runs_;
  std::vector<MethodVariant> entered_;
};

}  // namespace shoplab
