// A batch of environments, which writes its observations into the caller's arrays.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "shoplab/core/hash.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/native/episode.hpp"

namespace shoplab::native {

class Envs : public Object {
 public:
  Envs(std::span<const Shop* const> shops, const Record& settings, int width)
      : params_(params_in(settings)), setting_(params_), slots_(shops.size()) {
    std::int64_t most = 1;
    for (auto slot = slots_.begin(); const Shop* shop : shops) {
      const Instance& instance = shop->instance;
      if (!games_.contains(shop)) {
        require_dispatchable(instance, policy(), params_);
        const Objective objective = objective_for(instance, to_text(settings["objective"]));
        const Game& game =
            games_.emplace(shop, Game{&instance, JobShopView(instance), objective, &setting_})
                .first->second;
        most = std::max(most, most_candidates(game.view.shop(), setting_));
      }
      (slot++)->game = &games_.at(shop);
    }
    width_ = width > 0 ? width : static_cast<int>(std::min<std::int64_t>(most, INT32_MAX));
  }

  std::mutex& mutex() { return mutex_; }
  int width() const { return width_; }

  void bind(const Arrays& arrays) {
    arrays_ = arrays;
    for (std::int32_t* numbers : {arrays.job, arrays.operation, arrays.machine})
      std::fill_n(numbers, slots_.size() * width_, -1);
    for (std::size_t at = 0; arrays.ways[0] != nullptr && at < slots_.size() * width_; ++at)
      show_way(at, nullptr, 0);
  }

  void reset(const std::uint64_t* seeds, int episode) {
    for (std::size_t which = 0; which < slots_.size(); ++which) {
      // Under a name of its own, so that no seed gives the futures by which a study judges.
      if (seeds != nullptr)
        slots_[which].next = {
            Hasher().add("episodes").add(static_cast<std::int64_t>(seeds[which])).hash64(),
            episode};
      slots_[which].last.reset();
      begin(which);
    }
  }

  void step(const std::int64_t* actions, bool restarts) {
    for (std::size_t which = 0; which < slots_.size(); ++which) {
      running(which);
      if (actions[which] >= 0 && actions[which] < slots_[which].shown) continue;
      throw InputError(
          fmt::format("{}the action is {}, and the candidates are numbered from 0 to {}",
                      restarts ? fmt::format("in environment {}, ", which) : "", actions[which],
                      slots_[which].shown - 1));
    }
    for (std::size_t which = 0; which < slots_.size(); ++which) {
      Slot& slot = slots_[which];
      // After a failure it is not run on.
      std::unique_ptr<Episode> episode = std::move(slot.episode);
      arrays_.reward[which] = episode->step(static_cast<int>(actions[which]));
      std::optional<Episode::Ending>& ending = episode->ending();
      arrays_.terminated[which] = ending && ending->metrics;
      arrays_.truncated[which] = ending && !ending->metrics;
      arrays_.value[which] = ending ? ending->value : NAN;
      if (ending) {
        slot.last = std::move(ending);
      } else {
        slot.episode = std::move(episode);
      }
      restarts && !slot.episode ? begin(which) : show(which);
    }
  }

  Decisions& running(std::size_t which) {
    if (which >= slots_.size()) throw InputError(fmt::format("there is no environment {}", which));
    if (!slots_[which].episode) throw std::runtime_error("no episode is under way; call reset");
    return slots_[which].episode->decisions();
  }

  std::string schedule_of(std::size_t which) const {
    if (which >= slots_.size()) throw InputError(fmt::format("there is no environment {}", which));
    const std::optional<Episode::Ending>& last = slots_[which].last;
    if (!last) throw std::runtime_error("there is a schedule once an episode has ended");
    if (!last->metrics) throw std::runtime_error(last->reason);
    JsonMembers members =
        checked_json(*slots_[which].game->instance, last->schedule, *last->metrics, last->future);
    members.emplace_back("value", to_json(last->value));
    return json_object(members);
  }

 private:
  struct Slot {
    const Game* game = nullptr;
    FutureName next{};
    std::unique_ptr<Episode> episode{};
    std::optional<Episode::Ending> last{};
    int shown = 0;  ///< rows of the arrays that are no padding
  };

  static const Method& policy() { return named(shared_catalog().methods, "policy", "method"); }

  static Record params_in(const Record& settings) {
    Record params;
    for (const char* name : {"schedule", "routing"}) {
      if (settings.has(name))
        params.set(name, parse_value(named(policy().parameters, name, "parameter"),
                                     to_text(settings[name])));
    }
    return params;
  }

  void begin(std::size_t which) {
    Slot& slot = slots_[which];
    slot.episode.reset();
    slot.episode = std::make_unique<Episode>(*slot.game, slot.next);
    slot.next.scenario = slot.next.scenario == INT32_MAX ? 0 : slot.next.scenario + 1;
    show(which);
  }

  void show(std::size_t which) {
    constexpr std::size_t terms = Decisions::terms;
    Slot& slot = slots_[which];
    const Decisions* decisions = slot.episode ? &slot.episode->decisions() : nullptr;
    const int count = decisions != nullptr ? std::min(decisions->candidates(), width_) : 0;
    arrays_.routing[which] = count > 0 && decisions->is_routing() ? 1 : 0;
    for (int row = 0, end = std::max(count, slot.shown); row < end; ++row) {
      const std::size_t at = which * width_ + row;
      const std::span<double, terms> features(arrays_.features + at * terms, terms);
      const Operation op = row < count ? decisions->candidate(row) : Operation{-1, -1, -1};
      row < count ? decisions->write_terms(row, features) : void(std::ranges::fill(features, 0));
      arrays_.action_mask[at] = row < count ? 1 : 0;
      arrays_.job[at] = op.job;
      arrays_.operation[at] = op.operation;
      arrays_.machine[at] = op.machine;
      if (arrays_.ways[0] != nullptr) [[unlikely]]
        show_way(at, row < count ? decisions : nullptr, row);
    }
    slot.shown = count;
  }

  /// Without `decisions`, as padding.
  void show_way(std::size_t at, const Decisions* decisions, int row) const {
    const Decisions::Way way = decisions != nullptr ? decisions->way_of(row) : Decisions::no_way;
    for (std::size_t number = 0; number < way.size(); ++number)
      arrays_.ways[number][at] = way[number];
  }

  Record params_;
  PolicySetting setting_;
  std::map<const Shop*, Game> games_;
  std::vector<Slot> slots_;
  int width_ = 0;
  Arrays arrays_{};
  std::mutex mutex_;
};

namespace {

template <class Call>
auto with_lock(Envs* envs, const Call& call) {
  return guarded([&] {
    const std::scoped_lock lock(envs->mutex());
    return call();
  });
}

}  // namespace

Envs* shoplab_envs_new(const Shop* const* shops, int count, const char* settings, int width) {
  return guarded(
      [&] { return new Envs(std::span(shops, count), record_from_json(settings), width); });
}

int shoplab_envs_width(const Envs* envs) { return envs->width(); }

void shoplab_envs_bind(Envs* envs, const Arrays* arrays) { envs->bind(*arrays); }

int shoplab_envs_reset(Envs* envs, const std::uint64_t* seeds, int episode) {
  return with_lock(envs, [&] {
    envs->reset(seeds, episode);
    return 0;
  });
}

int shoplab_envs_step(Envs* envs, const std::int64_t* actions) {
  return with_lock(envs, [&] {
    envs->step(actions, true);
    return 0;
  });
}

int shoplab_env_step(Envs* envs, int action) {
  return with_lock(envs, [&] {
    const std::int64_t only = action;
    envs->step(&only, false);
    return 0;
  });
}

const char* shoplab_env_frame(Envs* envs, int which) {
  return with_lock(envs, [&] {
    std::string bytes;
    envs->running(which).write_frame(bytes);
    return hand_over(std::move(bytes));
  });
}

const char* shoplab_env_graph(Envs* envs, int which) {
  return with_lock(envs, [&] {
    std::string bytes;
    envs->running(which).write_graph(bytes);
    return hand_over(std::move(bytes));
  });
}

const char* shoplab_env_schedule(Envs* envs, int which) {
  return with_lock(envs, [&] { return hand_over(envs->schedule_of(which)); });
}

}  // namespace shoplab::native
