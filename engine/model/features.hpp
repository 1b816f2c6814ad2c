#pragma once

#include "shoplab/model/instance.hpp"

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {

/// What sets a problem apart within its model. Every flow line has one of the first two.
enum class Feature : std::uint8_t {
  permutation,
  passing,  ///< each machine has an order of its own, as on a hybrid line
  no_wait,
  blocking,
  no_idle,
  open_routes,
  precedences,
  unrelated_machines,  ///< of a flow line; a job shop's always are
  factories,
  min_lags,
  max_lags,
  setups,
  releases,
  due_dates,
  weights,
  online,
  chance,
  earliness_weights,
  vehicles,
  workers,
  breaks,  ///< that no operation may span
  resumable_breaks,
};

struct FeatureDefinition {
  Feature feature;
  std::string_view words;
  std::string_view notation;  ///< in the second field of Graham et al. (1979), if it shows there
};

/// In the order of Feature.
inline constexpr auto feature_definitions = std::to_array<FeatureDefinition>({
    {Feature::permutation, "one order for all machines", "prmu"},
    {Feature::passing, "an order for each machine", ""},
    {Feature::no_wait, "no-wait", "no-wait"},
    {Feature::blocking, "blocking", "block"},
    {Feature::no_idle, "no-idle", "no-idle"},
    {Feature::open_routes, "open routes", ""},
    {Feature::precedences, "precedences", "prec"},
    {Feature::unrelated_machines, "unrelated machines", ""},
    {Feature::factories, "factories", ""},
    {Feature::min_lags, "least lags", "lmin"},
    {Feature::max_lags, "greatest lags", "lmax"},
    {Feature::setups, "setups", "sijk"},
    {Feature::releases, "releases", "rj"},
    {Feature::due_dates, "due dates", ""},
    {Feature::weights, "weights", ""},
    {Feature::online, "online arrivals", "online"},
    {Feature::chance, "random times or failures", "stoch"},
    {Feature::earliness_weights, "earliness weights", ""},
    {Feature::vehicles, "vehicles", "tkl"},
    {Feature::workers, "workers", "res"},
    {Feature::breaks, "non-resumable breaks", "nr-a"},
    {Feature::resumable_breaks, "resumable breaks", "r-a"},
});

/// How many members the enum had in release 0.3.
template <class Enum>
inline constexpr int classic_members = 32;
template <>
inline constexpr int classic_members<Feature> = 15;

template <class Enum>
class EnumSet {
 public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> members) {
    for (const Enum member : members) add(member);
  }
  /// Those of release 0.3. No later one joins them, since a method that says this has not learnt
  /// it.
  static constexpr EnumSet all() {
    return EnumSet(~std::uint32_t{0} >> (32 - classic_members<Enum>));
  }
  /// With any that a later release adds: for a method that need not understand them.
  static constexpr EnumSet whatever() { return EnumSet(~std::uint32_t{0}); }

  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool has(Enum member) const { return (bits_ & bit(member)) != 0; }
  constexpr void add(Enum member, bool wanted = true) { bits_ |= wanted ? bit(member) : 0; }

  constexpr EnumSet operator|(EnumSet other) const { return EnumSet(bits_ | other.bits_); }
  constexpr EnumSet operator&(EnumSet other) const { return EnumSet(bits_ & other.bits_); }
  constexpr EnumSet operator-(EnumSet other) const { return EnumSet(bits_ & ~other.bits_); }
  constexpr bool operator==(const EnumSet&) const = default;

 private:
  constexpr explicit EnumSet(std::uint32_t bits) : bits_(bits) {}
  static constexpr std::uint32_t bit(Enum member) {
    return std::uint32_t{1} << static_cast<int>(member);
  }

  std::uint32_t bits_ = 0;
};

using Features = EnumSet<Feature>;

/// From `permutation` to `weights`.
inline constexpr Features classic_features = Features::all();

/// These bear only on the objective, and make no schedule infeasible.
inline constexpr Features objective_data{Feature::due_dates, Feature::weights,
                                         Feature::earliness_weights};

/// For a method that works out the best times where earliness costs.
inline constexpr Features timed_features = classic_features | Features{Feature::earliness_weights};

/// Those that Resources hold.
inline constexpr Features resource_features{Feature::vehicles, Feature::workers, Feature::breaks,
                                            Feature::resumable_breaks};

Features features_of(const Resources& resources);
Features features_of(const FlowLine& line);
Features features_of(const JobShop& shop);
Features features_of(const Instance& instance);

/// The features that the line has beyond these, and beyond `objective_data`.
inline Features features_beyond(const FlowLine& line, Features known) {
  return features_of(line) - known - objective_data;
}

std::vector<std::string> words_for(Features features);

}  // namespace shoplab
