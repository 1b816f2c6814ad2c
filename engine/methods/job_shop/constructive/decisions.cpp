#include "shoplab/methods/job_shop/constructive/decisions.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "shoplab/methods/job_shop/constructive/rule_method.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

template <class Number>
void append_numbers(std::string& bytes, std::span<const Number> numbers) {
  bytes.append(reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes());
}

using Table = std::vector<std::int64_t>;

/// `first_row` has that of each of the `jobs`.
Table precedences_among(const JobShop& shop, const Sequence& jobs,
                        const std::vector<int>& first_row) {
  Table arcs;
  for (std::size_t i = 0; shop.routing() == JobShop::Routing::chain && i < jobs.size(); ++i) {
    for (int row = first_row[i] + 1; row < first_row[i] + shop.operations(jobs[i]); ++row)
      arcs.insert(arcs.end(), {row - 1, row});
  }
  const auto row_of = [&](int index) -> std::optional<int> {
    const auto [job, operation] = shop.operation_at(index);
    const auto found = std::ranges::lower_bound(jobs, job);
    if (found == jobs.end() || *found != job) return std::nullopt;
    return first_row[found - jobs.begin()] + operation;
  };
  for (const auto [before, after] : shop.data().precedences) {
    const std::optional<int> from = row_of(before);
    const std::optional<int> to = row_of(after);
    if (from && to) arcs.insert(arcs.end(), {*from, *to});
  }
  return arcs;
}

}  // namespace

PolicySetting::PolicySetting(const Record& params)
    : rule{.scheme = scheme_in(params, Dispatcher::Scheme::pairs), .ties = TieBreak::lowest},
      routes(params.has("routing")) {
  if (routes && to_text(params["routing"]) != "policy")
    rule.routing = formula_in(params, "routing");
}

Decisions::Decisions(const JobShopView& view, const PolicySetting& setting,
                     const Realisation* future, bool asks_always)
    : view_(&view),
      future_(view.convert(future)),
      dispatcher_(
          view.shop(),
          {.scheme = setting.rule.scheme, .routes = setting.routes, .future = future_.get()}),
      router_(setting.rule),
      has_router_(setting.rule.routing.has_value()),
      fewest_(asks_always ? 1 : 2) {}

bool Decisions::advance() {
  while (dispatcher_.advance()) {
    if (dispatcher_.candidates() < fewest_ || (has_router_ && is_routing())) {
      dispatcher_.choose(router_.choice(dispatcher_));
      continue;
    }
    order_.resize(dispatcher_.candidates());
    for (int place = 0; const Waiting& one : dispatcher_.offered()) {
      order_[place] = {
          (std::int64_t{one.step->job} << 14 | one.machine) << 24 | one.step->operation, place};
      ++place;
    }
    std::ranges::sort(order_);
    return true;
  }
  return false;
}

void Decisions::choose(int which) {
  dispatcher_.choose(order_[which].second);
  order_.clear();
}

Operation Decisions::candidate(int which) const {
  const Waiting& one = offered(which);
  return view_->restore(Operation{one.step->job, one.step->operation, one.machine});
}

[[gnu::flatten]] void Decisions::write_terms(int which, std::span<double, terms> row) const {
  const Waiting one = offered(which);  // a copy stays in registers, and no feature asks where it is
#pragma GCC unroll 16
  for (std::size_t term = 0; term < terms; ++term) {
    dispatcher_.with_term(static_cast<RuleTerm>(term), [&](const auto& term_of) {
      row[term] = static_cast<double>(term_of(one));
    });
  }
}

Decisions::Way Decisions::way_of(int which) const {
  if (!dispatcher_.has_resources()) return no_way;
  const auto [op, fetch, trip, delay] = dispatcher_.way_of(offered(which));
  // With a clock, a job that is at its machine has no more need of the vehicle that brought it.
  const bool moves = floor().state().resources()->needs_trip(op.job, op.machine);
  return {op.means.worker, moves ? op.means.vehicle : Means::none, fetch, trip, delay};
}

void Decisions::write_frame(std::string& bytes) const {
  std::array<std::int64_t, 4> head{candidates(), candidates() > 0 && is_routing() ? 1 : 0, 0,
                                   dispatcher_.has_resources() ? 1 : 0};
  std::string rows;
  rows.reserve(order_.size() * sizeof(double) * (3 + terms));
  for (int which = 0; which < candidates(); ++which) {
    const Operation op = candidate(which);
    std::array<double, terms> row{};
    write_terms(which, row);
    append_numbers<std::int64_t>(rows,
                                 std::array<std::int64_t, 3>{op.job, op.operation, op.machine});
    append_numbers<double>(rows, row);
    const auto now = static_cast<Time>(row[static_cast<int>(RuleTerm::now)]);
    head[2] = which == 0 ? now : std::min(head[2], now);
  }
  bytes.clear();
  append_numbers<std::int64_t>(bytes, head);
  bytes += rows;
  for (int which = 0; dispatcher_.has_resources() && which < candidates(); ++which)
    append_numbers<std::int64_t>(bytes, way_of(which));
}

void Decisions::write_graph(std::string& bytes) {
  const JobShop& shop = view_->shop();
  const Schedule& schedule = floor().schedule();
  places_.resize(shop.operations());
  for (; read_ < std::ssize(schedule); ++read_)
    places_[shop.index(schedule[read_].job, schedule[read_].operation)] = read_;

  const Sequence jobs = shop.rules().online ? floor().jobs_in_shop() : first_indices(shop.jobs());
  std::vector<int> first_row;
  Table operations;
  Table choices;
  int row = 0;
  for (const Job job : jobs) {
    first_row.push_back(row);
    for (int operation = 0; operation < shop.operations(job); ++operation, ++row) {
      const std::optional<int> place = places_[shop.index(job, operation)];
      const Operation op =
          view_->restore(place ? schedule[*place] : Operation{job, operation, -1, -1, -1});
      operations.insert(operations.end(),
                        {op.job, op.operation, op.machine, is_known(op.start) ? op.start : -1,
                         is_known(op.end) ? op.end : -1});
      for (const auto& [machine, time] : shop.choices(job, operation))
        choices.insert(choices.end(), {row, machine, time});
    }
  }
  Table arcs = precedences_among(shop, jobs, first_row);
  Table rows;
  for (int which = 0; which < candidates(); ++which) {
    const Step& step = *offered(which).step;
    rows.push_back(first_row[std::ranges::lower_bound(jobs, step.job) - jobs.begin()] +
                   step.operation);
  }
  bytes.clear();
  append_numbers<std::int64_t>(bytes, Table{shop.machines(), row, std::ssize(choices) / 3,
                                            std::ssize(arcs) / 2, std::ssize(rows)});
  for (const Table* table : {&operations, &choices, &arcs, &rows})
    append_numbers<std::int64_t>(bytes, *table);
}

std::int64_t most_candidates(const JobShop& shop, const PolicySetting& setting) {
  std::vector<std::int64_t> of_jobs;
  std::int64_t widest = 1;
  const Resources& resources = shop.rules().resources;
  for (int index = 0; const JobShop::Route& route : shop.data().routes) {
    std::int64_t& count = of_jobs.emplace_back();
    for (const JobShop::Choices& choices : route) {
      std::int64_t queues = 0;
      for (const auto [machine, time] : choices) {
        std::int64_t ways = 0;
        resources.for_each_worker(index, machine, time, [&](int /*worker*/, Duration /*time*/) {
          ways += std::max(resources.vehicles, 1);
        });
        queues = setting.routes ? std::max(queues, ways) : queues + ways;
      }
      ++index;
      count = shop.routing() == JobShop::Routing::chain ? std::max(count, queues) : count + queues;
      widest = std::max(widest, std::ssize(choices));
    }
  }
  std::ranges::sort(of_jobs, std::greater());
  of_jobs.resize(std::min(shop.jobs(), shop.rules().cutoff.value_or(shop.jobs())));
  return std::max(widest, std::reduce(of_jobs.begin(), of_jobs.end()));
}

}  // namespace shoplab
