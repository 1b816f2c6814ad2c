// The dispatching rules that most comparisons have. See Panwalkar and Iskander (1977).

#include <algorithm>
#include <cmath>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/job_shop/constructive/rule_method.hpp"

namespace shoplab {
namespace {

/// Minus the logarithm of the index of Vepsalainen and Morton (1987).
DispatchRule apparent_tardiness_cost(const Record& params, Rng& /*rng*/) {
  return {.priority =
              [k = params.real("k"), b = params.real("b")](const Candidate& c) {
                const double slack =
                    static_cast<double>(c.due - c.start - c.time) - (1 + b) * c.later_work;
                const double time = std::max(static_cast<double>(c.time), 1e-9);
                return std::log(time / static_cast<double>(c.weight)) +
                       std::max(slack, 0.0) / std::max(k * c.mean_time, 1e-9);
              },
          .needs_mean_time = true};
}

}  // namespace

[[gnu::cold]] void add_textbook_rules(Catalog& catalog) {
  using C = const Candidate&;
  const auto add = [&](const char* name, const char* summary, double (*priority)(C)) {
    catalog.methods.push_back(with_rule(
        {.name = name,
         .summary = summary,
         .citation = "Panwalkar and Iskander (1977)",
         .revision = 1},
        {[priority](const Record& /*params*/, Rng& /*rng*/) { return DispatchRule{priority}; }}));
  };
  add("mwkr", "Most work remaining, with this operation's.", [](C c) { return -c.mean_remaining; });
  add("lwkr", "Least work remaining, with this operation's.", [](C c) { return c.mean_remaining; });
  add("mopnr", "Most operations remaining.", [](C c) { return -1.0 * c.operations_left; });
  add("fifo", "The operation that has waited longest.",
      [](C c) { return static_cast<double>(c.arrival); });
  add("lpt", "Longest processing time.", [](C c) { return -static_cast<double>(c.time); });

  catalog.methods.push_back(with_rule(
      {.name = "atc",
       .summary =
           "Apparent tardiness cost: weight over time, less and less the more slack there is.",
       .citation = "Vepsalainen and Morton (1987)",
       .revision = 1,
       .parameters = {{.name = "k",
                       .type = type::Real{0, 1e6},
                       .fallback = 3.0,
                       .help = "how far it looks ahead, in mean times of the queue",
                       .useful = type::Real{0.5, 10}},
                      {.name = "b",
                       .type = type::Real{0, 1e6},
                       .fallback = 2.0,
                       .help = "a later operation is taken to wait this many times its own time",
                       .useful = type::Real{0, 5}}}},
      {.make = apparent_tardiness_cost, .needs_due_dates = true}));
  catalog.methods.push_back(with_rule(
      {.name = "random",
       .summary = "Any of the waiting operations, with equal chances.",
       .revision = 1,
       .stochastic = true},
      {[](const Record& /*params*/, Rng& rng) {
        return DispatchRule{.priority = [&rng](C /*c*/) { return rng.unit(); }, .draws = true};
      }}));
}

}  // namespace shoplab
