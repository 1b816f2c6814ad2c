#include "shoplab/catalog/resource_amendments.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <stdexcept>

#include "shoplab/core/hash.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/model/require.hpp"
#include "shoplab/model/variant.hpp"

namespace shoplab {
namespace {

const Parameters& skill_members() {
  static const Parameters members{
      {.name = "share",
       .type = type::Real{0, 1},
       .required = true,
       .help = "the chance that a worker can run an operation on a machine; the first always can"},
      {.name = "spread",
       .type = type::Real{0, 1},
       .fallback = 0.0,
       .help = "a worker's time is within this share of the stated one"}};
  return members;
}

const Parameters& break_members() {
  static const Parameters members{
      {.name = "count",
       .type = type::Integer{1, 10'000},
       .required = true,
       .help = "of each machine"},
      {.name = "after",
       .type = type::Uniform{1, INT32_MAX},
       .required = true,
       .help = "how long the machine is available before each"},
      {.name = "length", .type = type::Uniform{1, INT32_MAX}, .required = true, .help = "of each"}};
  return members;
}

/// Draws each key's numbers from a stream of its own, so that they are the same whichever others
/// are given.
class ResourceDrawer {
 public:
  ResourceDrawer(const Instance& instance, const Record& amendments, std::uint64_t stream)
      : instance_(&instance),
        given_(&amendments),
        stream_(stream),
        resources_(rules_of(instance).resources) {}

  Resources resources() && {
    set_vehicles();
    set_workers();
    if (given_->has("breaks")) set_breaks();
    if (given_->has("resumable")) resources_.resumable = given_->flag("resumable");
    return std::move(resources_);
  }

 private:
  Rng rng_for(std::string_view key) const {
    return Rng(Hasher().add(static_cast<std::int64_t>(stream_)).add(key).hash64());
  }
  static Duration draw(Range range, Rng& rng) {
    return static_cast<Duration>(range.low + rng.below(range.high - range.low + 1));
  }
  std::optional<Record> group(std::string_view key) const {
    return members_in(named(resource_parameters(), key, "key"), (*given_)[key]);
  }

  void set_vehicles() {
    if (given_->has("travel_times")) {
      require_between("the number of machines of a shop with vehicles", machines_, 1,
                      Resources::most_served);
      Rng rng = rng_for("travel_times");
      resources_.travel_times.assign(machines_ + 1, std::vector<Duration>(machines_ + 1));
      for (Resources::Place from = 0; from <= machines_; ++from) {
        for (Resources::Place to = 0; to < from; ++to)
          resources_.travel_times[from][to] = resources_.travel_times[to][from] =
              draw(given_->range("travel_times"), rng);
      }
    }
    if (!given_->has("vehicles")) return;
    resources_.vehicles = given_->integer("vehicles");
    if (resources_.vehicles == 0) resources_.travel_times.clear();
  }

  void set_workers() {
    const int own = resources_.workers;
    if (given_->has("workers")) resources_.workers = given_->integer("workers");
    if (given_->has("skills") || resources_.workers == 0) resources_.staffing.clear();
    if (!resources_.staffing.empty() && resources_.workers != own)
      throw std::invalid_argument(
          "the instance says what each of its workers can do; to change their number, give skills "
          "too");
    const std::optional<Record> skills = group("skills");
    if (!skills || (given_->has("workers") && resources_.workers == 0)) return;
    if (resources_.workers == 0) throw std::invalid_argument("skills need workers");
    const auto* shop = std::get_if<JobShop>(instance_);
    require_apart(shop == nullptr, "skills", "a flow line");
    resources_.staffing.resize(shop->operations());
    for (int worker = 0; worker < resources_.workers; ++worker)
      add_skills(*shop, worker, worker == 0 ? 1 : skills->real("share"), skills->real("spread"));
  }

  /// Each worker has a stream of their own, so that one more leaves the others as they are.
  void add_skills(const JobShop& shop, int worker, double share, double spread) {
    Rng rng = rng_for("skills " + std::to_string(worker));
    for (int index = 0; const JobShop::Choices& choices : shop.data().routes | std::views::join) {
      for (const auto [machine, stated] : choices) {
        const bool can = rng.unit() < share;
        const auto time =
            static_cast<Duration>(std::llround(stated * (1 + spread * (2 * rng.unit() - 1))));
        if (can)
          resources_.staffing[index].push_back(
              {machine, worker, std::clamp(time, std::min(stated, 1), limits::duration)});
      }
      ++index;
    }
  }

  void set_breaks() {
    resources_.breaks.clear();
    const std::optional<Record> pattern = group("breaks");
    if (!pattern) return;
    require_between("the number of breaks", std::int64_t{pattern->integer("count")} * machines_, 1,
                    10'000'000);
    Rng rng = rng_for("breaks");
    resources_.breaks.resize(machines_);
    for (std::vector<Break>& breaks : resources_.breaks) {
      for (Time now = 0; std::ssize(breaks) < pattern->integer("count");) {
        const Time from = now + draw(pattern->range("after"), rng);
        now = breaks.emplace_back(from, from + draw(pattern->range("length"), rng)).until;
      }
    }
  }

  const Instance* instance_;
  const Record* given_;
  std::uint64_t stream_;
  Resources resources_;
  int machines_ = size_of(*instance_).machines;
};

}  // namespace

const Parameters& resource_parameters() {
  static const Parameters parameters{
      {.name = "vehicles",
       .type = type::Integer{0, Resources::most},
       .help = "how many carry the jobs between the machines"},
      {.name = "travel_times",
       .type = type::Uniform{1, limits::duration},
       .help = "draws the time between each two places from this range, the same both ways"},
      {.name = "workers",
       .type = type::Integer{0, Resources::most},
       .help = "how many there are; each operation needs one"},
      {.name = "skills",
       .type = type::Group{&skill_members()},
       .help = "draws what each worker can do, and how fast, as in {share: 0.5, spread: 0.1}"},
      {.name = "breaks",
       .type = type::Group{&break_members()},
       .help = "draws each machine's breaks, as in {count: 3, after: 200..400, length: 30}"},
      {.name = "resumable", .type = type::Flag{}, .help = "an operation may pause for a break"}};
  return parameters;
}

bool sets_resources(const Record& amendments) {
  return std::ranges::any_of(resource_parameters(),
                             [&](const Parameter& key) { return amendments.has(key.name); });
}

bool draws_resources(const Record& amendments) {
  return amendments.has("travel_times") || amendments.has("skills") || amendments.has("breaks");
}

Instance with_resources(const Instance& instance, const Record& amendments, std::uint64_t stream) {
  Rules rules = rules_of(instance);
  rules.resources = ResourceDrawer(instance, amendments, stream).resources();
  return with_rules(instance, rules);
}

}  // namespace shoplab
