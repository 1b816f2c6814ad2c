#include "shoplab/methods/job_shop/search/list_walk.hpp"

#include <algorithm>

namespace shoplab {

ListWalk::ListWalk(const AsJobShop& view, const Problem& problem, Rng& rng, Search* exact_within)
    : shop_(&view.shop()),
      is_maximum_(definition_of(problem.objective).tally == Tally::maximum),
      rng_(&rng),
      graph_(*shop_),
      timing_(view, problem, exact_within) {}

std::optional<Time> ListWalk::begin(const Schedule& start) {
  list_ = timing_.list_of(start);
  keep_precedences();
  return timing_.cost(list_, shop_->operations() + 1);
}

std::optional<Time> ListWalk::step() {
  list_ = current_;
  do change();
  while (rng_->below(shop_->operations()) < 2 && rng_->below(4) > 0);
  return timing_.cost(list_, passes_ + 5);
}

/// Operations of no length can tie in time against their precedences.
void ListWalk::keep_precedences() {
  for (const int operation : graph_.order()) {
    for (const int next : graph_.after(operation)) {
      if (place_of(next) < place_of(operation)) shift(next, place_of(operation));
    }
  }
}

/// It puts the list in order of time.
void ListWalk::keep() {
  std::vector<int>& order = list_.order;
  const auto time_of = [&](int operation) { return timing_.place_in_time(list_, operation); };
  for (auto next = order.begin(); next != order.end(); ++next) {
    for (auto at = next; at != order.begin() && time_of(at[-1]) > time_of(*at); --at)
      std::iter_swap(at, at - 1);
  }
  current_ = list_;
  passes_ = timing_.passes();
  path_.clear();
  timing_.add_pressed_arcs(path_);
  for (int drawn = 0; drawn < (is_maximum_ ? 1 : 4); ++drawn) {
    Job job = rng_->below(shop_->jobs());
    for (Job other = 0; other < shop_->jobs(); ++other) {
      if (is_maximum_ && timing_.cost_of_job(other) > timing_.cost_of_job(job)) job = other;
      if (!is_maximum_ && timing_.cost_of_job(job) == 0) job = rng_->below(shop_->jobs());
    }
    for (int operation = timing_.last_of(job); operation >= 0; operation = timing_.cause(operation))
      path_.push_back({timing_.cause(operation), operation});
  }
}

int ListWalk::place_of(int operation) const {
  return static_cast<int>(std::ranges::find(list_.order, operation) - list_.order.begin());
}

/// Takes the operation to a place, along with those on the way that must stay on its far side.
void ListWalk::shift(int operation, int to) {
  const int from = place_of(operation);
  const int step = to > from ? 1 : -1;
  is_carried_.assign(list_.order.size(), false);
  is_carried_[operation] = true;
  carried_.clear();
  int free = from;
  for (int at = from; at != to + step; at += step) {
    const int other = list_.order[at];
    for (const int next : graph_.after(other)) {
      if (is_carried_[step > 0 ? other : next]) is_carried_[step > 0 ? next : other] = true;
    }
    if (is_carried_[other]) {
      carried_.push_back(other);
    } else {
      list_.order[std::exchange(free, free + step)] = other;
    }
  }
  for (const int other : carried_) list_.order[std::exchange(free, free + step)] = other;
}

void ListWalk::choose_machine(int operation) {
  const auto choices = timing_.choices(operation);
  list_.choices[operation] = choices[rng_->below(std::ssize(choices))];
}

/// All of a job to one place, and to any factory.
void ListWalk::move_job(Job job) {
  list_.factories[job] = rng_->below(shop_->rules().factories);
  if (shop_->rules().factories > 1 && rng_->below(2) == 0) return;
  const int to = rng_->below(shop_->operations());
  for (int step = 0; step < shop_->operations(job); ++step) shift(shop_->index(job, step), to);
}

void ListWalk::change() {
  const int operations = shop_->operations();
  const double kind = rng_->unit();
  if (kind < 0.05) return move_job(rng_->below(shop_->jobs()));
  if (kind < 0.2) {
    const int place = rng_->below(operations);
    const int reach = 2 * shop_->machines() * shop_->rules().factories + 4;
    if (rng_->below(2) == 0) choose_machine(list_.order[place]);
    return shift(list_.order[place],
                 std::clamp(place + rng_->between(-reach, reach), 0, operations - 1));
  }
  // An arc within a chain cannot be reversed, so a few are drawn until one offers a move.
  for (int tries = 0; tries < 8; ++tries) {
    std::size_t at = rng_->below(std::ssize(path_));
    const auto [cause, operation] = path_[at];
    if (timing_.choices(operation).size() > 1 && rng_->below(2) == 0)
      return choose_machine(operation);
    if (cause < 0 || (timing_.job_of(cause) == timing_.job_of(operation) &&
                      shop_->routing() == JobShop::Routing::chain))
      continue;
    const Machine machine = list_.choices[operation].machine;
    while (path_[at + 1].before >= 0 && list_.choices[path_[at + 1].before].machine == machine &&
           rng_->unit() < 0.5)
      ++at;
    const int first = path_[at].before;
    return rng_->below(2) == 0 ? shift(operation, place_of(first))
                               : shift(first, place_of(operation));
  }
}

}  // namespace shoplab
