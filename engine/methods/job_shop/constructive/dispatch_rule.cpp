#include "shoplab/methods/job_shop/constructive/dispatch_rule.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

namespace shoplab {
namespace {

/// The place of the least priority, if only one has it. `priorities` reach to a whole number of
/// blocks. It has no branch that depends on them.
std::optional<int> only_place_of(double least, const double* priorities, int count) {
  if (count >= 64) return std::nullopt;
  std::uint64_t places = 0;
  for (int first = 0; first < count; first += Formula::width) {
    unsigned block = 0;
    for (int lane = 0; lane < Formula::width; ++lane)
      block |= (priorities[first + lane] <= least ? 1U : 0U) << lane;
    places |= std::uint64_t{block} << first;
  }
  places &= (std::uint64_t{1} << count) - 1;
  if (places == 0 || (places & (places - 1)) != 0) return std::nullopt;
  return std::countr_zero(places);
}

}  // namespace

int RuleChooser::choice(const Dispatcher& dispatcher) {
  // A rule that draws does so even for an only candidate, but not at an otherwise empty queue.
  if (dispatcher.candidates() == 1 &&
      (!rule_.draws ||
       (dispatcher.queue_length() == 1 && rule_.scheme != Dispatcher::Scheme::active)))
    return 0;
  if (std::ssize(priorities_) < dispatcher.candidates() + Formula::width)
    priorities_.resize(2 * static_cast<std::size_t>(dispatcher.candidates()) + Formula::width);
  std::optional<Formula>& formula = dispatcher.is_routing() ? rule_.routing : rule_.formula;
  return formula ? by_formula(*formula, dispatcher) : by_function(dispatcher);
}

int RuleChooser::by_formula(Formula& formula, const Dispatcher& dispatcher) {
  const Waiting* offered = dispatcher.offered().data();
  const int count = dispatcher.candidates();
  double least = HUGE_VAL;
  for (int first = 0; first < count; first += Formula::width) {
    // Lanes beyond the last candidate repeat it.
    std::array<const Waiting*, Formula::width> block{};
    for (int lane = 0; lane < Formula::width; ++lane)
      block[lane] = offered + std::min(first + lane, count - 1);
    for (const Formula::Input& input : formula.inputs()) {
      dispatcher.with_term(input.term, [&](const auto& term_of) {
        Formula::Lanes lanes;
        for (int lane = 0; lane < Formula::width; ++lane)
          lanes[lane] = static_cast<double>(term_of(*block[lane]));
        formula.lanes_of(input) = lanes;
      });
    }
    const Formula::Lanes& values = formula.run();
    for (int lane = 0; lane < Formula::width; ++lane) {
      priorities_[first + lane] = values[lane];
      least = std::min(least, values[lane]);
    }
  }
  const auto only = only_place_of(least, priorities_.data(), dispatcher.candidates());
  return only ? *only : break_tie(dispatcher);
}

int RuleChooser::by_function(const Dispatcher& dispatcher) {
  const double mean_time = rule_.needs_mean_time ? dispatcher.mean_time() : 0;
  double least = HUGE_VAL;
  for (int which = 0; which < dispatcher.candidates(); ++which) {
    Candidate one = dispatcher.candidate(which);
    one.mean_time = mean_time;
    priorities_[which] =
        dispatcher.fills_a_wait() ? static_cast<double>(one.arrival) : rule_.priority(one);
    least = std::min(least, priorities_[which]);
  }
  const auto only = only_place_of(least, priorities_.data(), dispatcher.candidates());
  return only ? *only : break_tie(dispatcher);
}

[[gnu::noinline]] int RuleChooser::break_tie(const Dispatcher& dispatcher) const {
  const auto priorities = std::span(priorities_).first(dispatcher.candidates());
  double least = NAN;
  for (const double priority : priorities)
    least = priority < least || std::isnan(least) ? priority : least;
  const auto rank = [&](int which) {
    const Waiting& one = dispatcher.offered()[which];
    return std::tuple(rule_.ties == TieBreak::longest_wait ? dispatcher.arrival(one) : 0,
                      rule_.ties == TieBreak::highest ? -one.step->job : one.step->job,
                      dispatcher.lead_time(one), one.machine, one.step->operation);
  };
  int best = 0;
  for (int which = 0, equals = 0; which < dispatcher.candidates(); ++which) {
    if (priorities[which] != least && !std::isnan(least)) continue;
    ++equals;
    if (equals == 1 ||
        (rule_.ties == TieBreak::random ? rule_.rng->below(equals) == 0 : rank(which) < rank(best)))
      best = which;
  }
  return best;
}

Dispatcher::Options options_for(const DispatchRule& rule, const JobShop& shop,
                                const Realisation* future) {
  return {.scheme = rule.scheme,
          .routes = rule.routing.has_value(),
          .foresees = rule.draws && !shop.rules().online && future == nullptr &&
                      !shop.rules().resources.any(),
          .future = future,
          .may_split =
              rule.formula && !rule.formula->uses(RuleTerm::ninq) && rule.ties != TieBreak::random};
}

Schedule dispatch(const JobShop& shop, const DispatchRule& rule, Search& search,
                  const Realisation* future) {
  constexpr unsigned between_looks = 16;
  Dispatcher dispatcher(shop, options_for(rule, shop, future));
  RuleChooser chooser(rule);
  for (unsigned step = 0;
       (step % between_looks > 0 || !search.out_of_time()) && dispatcher.advance(); ++step)
    dispatcher.choose(chooser.choice(dispatcher));
  return std::move(dispatcher).finish();
}

}  // namespace shoplab
