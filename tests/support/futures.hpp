#pragma once

#include <map>
#include <vector>

#include "shoplab/catalog/scenarios/unfolding.hpp"
#include "support/shops.hpp"

namespace shoplab::test {

/// A future that a test writes out.
struct Script {
  std::optional<Failures> failures{};
  std::map<std::pair<Job, int>, Duration> extra_times{};  ///< added to the stated ones
  Duration shortest = 0;
  std::map<Machine, std::vector<Downtime>> downtimes{};
};

std::unique_ptr<Realisation> future_of(const Script& script);

/// With the noise and the failures that the instance has.
Script random_script(Rng& rng, const Instance& instance);

/// With any of online arrivals, noise and failures; if `online`, always the first.
Instance with_random_changes(Rng& rng, const Instance& instance, bool online = false);

/// A shop_with_resources, with changes that go with them.
Instance changing_shop_with_resources(Rng& rng, int trial);

Scenario scenario_of(const std::string& kind, const Record& params = {});

struct Entrant {
  std::string method;
  Record params{};
  Scenario scenario{};
};

/// What the shop does in this future, which is checked. Nothing if the method refuses.
std::optional<Schedule> unfold(const Entrant& entrant, const Instance& instance,
                               const Script& script);

/// Changes random shops and their futures after an instant, and expects that all is as it was until
/// then. Returns in how many of them the change made a difference afterwards.
int expect_no_peeking(const Entrant& entrant, int trials, bool with_resources = false);

}  // namespace shoplab::test
