// The layouts of the literature, each as a description.

#include "shoplab/core/text.hpp"
#include "shoplab/formats/described/prose.hpp"
#include "shoplab/formats/described/reader.hpp"
#include "shoplab/formats/described/writers.hpp"
#include "shoplab/formats/known_instances.hpp"
#include "shoplab/formats/layout.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <ranges>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace shoplab {
namespace {

using Rank = Layout::Rank;

/// Whether a file that fits a layout is likely to be meant that way.
using Likely = bool (*)(const Request& request, const Instance& first);

/// `5 20` above five rows of twenty has the machines first: few shops have more machines than jobs.
bool jobs_first(const Request& request, const Instance& /*first*/) {
  Lines lines(request.file);
  const Prose prose = pass_prose(lines);
  if (lines.size() != 2 || prose.size(Axis::jobs)) return true;
  const auto named = named_first(prose.text());
  return named ? named == Axis::jobs
               : parse_integer(lines.words()[0]) >= parse_integer(lines.words()[1]);
}

bool machines_first(const Request& request, const Instance& first) {
  return !jobs_first(request, first);
}

bool plain_flow(const Request& /*request*/, const Instance& first) {
  return std::holds_alternative<FlowLine>(first) && !std::get<FlowLine>(first).has_setups();
}

bool flow(const Request& /*request*/, const Instance& first) {
  return std::holds_alternative<FlowLine>(first);
}

bool no_flow(const Request& /*request*/, const Instance& first) {
  return !std::ranges::all_of(
      std::get<JobShop>(first).data().routes, [](const JobShop::Route& route) {
        return std::ranges::is_sorted(
            route, {}, [](const JobShop::Choices& choices) { return choices[0].machine; });
      });
}

// A row too many must not pass for other data.

bool few_machines(const Request& /*request*/, const Instance& first) {
  constexpr int most = 10;
  return std::ranges::max(std::get<FlowLine>(first).data().machines) <=
         std::min(most, size_of(first).jobs);
}

bool late_due_dates(const Request& /*request*/, const Instance& first) {
  const FlowLine::Data& data = std::get<FlowLine>(first).data();
  const auto mean = [](const auto& list) {
    return std::reduce(list.begin(), list.end(), 0.0) / static_cast<double>(list.size());
  };
  return mean(data.due_dates) >= 2 * mean(data.processing);
}

constexpr int most_factories = 20;

bool few_factories(const Request& /*request*/, const Instance& first) {
  return rules_of(first).factories <= std::min(most_factories, size_of(first).jobs);
}

bool uneven_routes(const Request& /*request*/, const Instance& first) {
  const auto& shop = std::get<JobShop>(first);
  return std::ranges::any_of(
      shop.data().routes, [&](const auto& route) { return std::ssize(route) != shop.machines(); });
}

/// In any other order of the three, a due date would come before its release or its weight.
bool due_dates_last(const Request& /*request*/, const Instance& first) {
  const auto& shop = std::get<JobShop>(first);
  return std::ranges::all_of(std::views::iota(0, shop.jobs()), [&](Job job) {
    return shop.weight(job) > 0 &&
           shop.data().due_dates[job] > std::max(shop.release(job), shop.weight(job));
  });
}

bool several_machines(const Request& /*request*/, const Instance& first) {
  return size_of(first).machines > 1;
}

bool several_jobs(const Request& request, const Instance& first) {
  return size_of(first).jobs > 1 && several_machines(request, first);
}

bool times_unlike_routes(const Request& request, const Instance& first) {
  const auto& shop = std::get<JobShop>(first);
  const auto is_longer = [&](const JobShop::Choices& choices) {
    return choices[0].time > shop.machines();
  };
  const auto visits_all = [&](const JobShop::Route& route) {
    std::set<Machine> machines;
    for (const JobShop::Choices& choices : route) machines.insert(choices[0].machine);
    return std::ssize(machines) == shop.machines();
  };
  return several_jobs(request, first) &&
         std::ranges::any_of(shop.data().routes | std::views::join, is_longer) &&
         (uneven_routes(request, first) || std::ranges::all_of(shop.data().routes, visits_all));
}

/// For numbers that could as well be something else.
bool classic(const Request& /*request*/, const Instance& first) {
  return recognise(first) != nullptr;
}

/// What is passed over after the sizes is a seed or a bound, and no number of factories.
bool classic_in_one_factory(const Request& request, const Instance& first) {
  Lines lines(request.file);
  pass_prose(lines);
  const bool is_below = lines.size() < 3;
  if (is_below) lines.advance();
  const std::int64_t third =
      lines.at_end() ? 0 : parse_integer(lines.words()[is_below ? 0 : 2]).value_or(0);
  return classic(request, first) && (third < 2 || third > most_factories);
}

/// A spreadsheet has doubts of its own, which this must not get round.
template <Axis rows>
bool classic_or_told(const Request& request, const Instance& first) {
  return request.rows
             ? request.rows == rows && several_jobs(request, first) && !has_separator(request.file)
             : classic(request, first);
}

struct Described {
  std::string name;
  Rank rank;
  Words descriptions;  ///< tried in turn
  Likely likely = nullptr;
  std::optional<std::string> (*write)(const Instance&) = nullptr;
};

std::vector<Described> all_described() {
  const std::string job_rows = "each job: time*machines; ";
  const std::string machine_rows = "each machine: time*jobs; ";
  const std::string pairs = "each job: (machine time)*machines; ";
  const std::string routes = "each job: machine*machines; sections";
  const std::string choices = "operations (choices (machine time)*choices)*operations";
  const std::string rest = "optional: each machine, job: setup*jobs; sections";
  return {
      {"taillard",
       Rank::usual,
       {"jobs machines [skip upper lower]; " + machine_rows + "sections"},
       nullptr,
       write_taillard},
      {"machines-first",
       Rank::usual,
       {"machines jobs; " + machine_rows + "sections"},
       machines_first,
       write_machines_first},
      {"ijoc", Rank::usual, {"jobs ~ machines; " + job_rows + rest}, jobs_first, write_ijoc},
      {"orlib",
       Rank::usual,
       {"jobs ~ machines; " + pairs + "sections"},
       plain_flow,
       write_flow_pairs},
      {"ruiz", Rank::usual, {"jobs ~ machines; " + pairs + "sections"}, flow, write_flow_pairs},
      {"jsplib",
       Rank::usual,
       {"job-shop; jobs ~ machines; " + pairs + "sections"},
       no_flow,
       write_jsplib},
      {"taillard-jobshop",
       Rank::usual,
       {"job-shop; jobs machines [skip skip upper lower]; " + job_rows + routes},
       nullptr,
       write_taillard_jobshop},
      {"fjs",
       Rank::usual,
       {"jobs machines [skip]; each job: " + choices +
        " [release due weight]; no-first-setups; optional: each machine, operation: "
        "setup*operations; sections"},
       nullptr,
       write_fjs},
      {"ijoc-due-dates",
       Rank::rarer,
       {"jobs ~ machines; due*jobs; " + job_rows + rest,
        "jobs ~ machines; " + job_rows + "due*jobs; " + rest},
       late_due_dates},
      {"ijoc-distributed",
       Rank::rarer,
       {"jobs ~ machines ~ factories; " + job_rows + rest},
       few_factories},
      {"ijoc-hybrid",
       Rank::rarer,
       {"jobs ~ stages; parallel*stages; " + job_rows + rest},
       few_machines},
      {"ijoc-jobshop",
       Rank::rarer,
       {"job-shop; jobs; machines; " + job_rows + routes,
        "job-shop; jobs; machines; upper; " + job_rows + routes}},
      {"jobshop-by-machine",
       Rank::rarer,
       {"job-shop; times-by-machine; jobs ~ machines; optional: upper; " + job_rows + routes},
       classic},
      {"vallada-ruiz",
       Rank::rarer,
       {R"(parallel-machines; not-anticipatory; jobs machines "1"; skip; )" + pairs + "sections"}},
      {"longer-header",
       Rank::rarer,
       {"jobs machines ~ skip [skip]; " + machine_rows + "sections",
        "jobs machines ~ skip [skip]; " + pairs + "sections"},
       classic_in_one_factory},
      {"closing-bounds",
       Rank::rarer,
       {"jobs machines; " + job_rows + "upper lower"},
       [](const Request& /*request*/, const Instance& first) {
         return size_of(first).machines > 2;
       }},
      {"jsplib-due-dates",
       Rank::rarer,
       {"job-shop; jobs machines; each job: (machine time)*machines weight release due; sections"},
       due_dates_last},
      {"ijoc-fjsp",
       Rank::rarer,
       {"jobs; machines; operations*jobs; each job, operation: time*machines; sections"}},
      {"hybrid",
       Rank::rarer,
       {"jobs stages; parallel*stages; " + machine_rows + rest},
       few_machines},
      {"hybrid-pairs",
       Rank::rarer,
       {"jobs ~ stages; parallel*stages; " + pairs + "sections"},
       flow},
      {"distributed",
       Rank::rarer,
       {"jobs machines; factories; " + pairs + "sections"},
       few_factories},
      {"lille",
       Rank::rarer,
       {"jobs; machines; skip; each job { number; due; time*machines }; sections"}},
      {"fjs-arcs",
       Rank::rarer,
       {"from-0; operations arcs machines; each arc: before after [skip] [text]; "
        "each operation: choices (machine time)*choices"}},
      {"labelled-rows",
       Rank::rarer,
       {"each machine: label time*jobs; sections", "each job: label time*machines; sections"}},
      {"machine-rows", Rank::loose, {"jobs; machines; " + machine_rows + "sections"}},
      {"jsplib-routes",
       Rank::loose,
       {R"(jobs machines; each job: (machine time)*operations ["-1" "-1"]; sections)"},
       uneven_routes},
      {"bare-pairs", Rank::loose, {pairs + "sections"}, several_machines},
      {"bare-machine-rows",
       Rank::loose,
       {machine_rows + "sections"},
       classic_or_told<Axis::machines>},
      {"bare-job-rows", Rank::loose, {job_rows + "sections"}, classic_or_told<Axis::jobs>},
      {"times-routes",
       Rank::loose,
       {"job-shop; " + job_rows + routes,
        "jobs ~ machines; each job: time*operations; each job: machine*operations"},
       times_unlike_routes},
      {"routes-times",
       Rank::rarer,
       {"job-shop; each job: machine*machines; " + job_rows + "sections",
        "jobs ~ machines; each job: machine*operations; each job: time*operations"},
       times_unlike_routes},
      {"taillard-column",
       Rank::loose,
       {"jobs; machines; skip; upper; lower; each machine, job: time"}},
      {"fjs-wrapped", Rank::loose, {"jobs machines [skip]; wrapped; each job: " + choices}},
  };
}

std::vector<NamedInstance> read_first_that_fits(const Request& request, const std::string& name,
                                                const std::vector<Description>& descriptions,
                                                Likely likely) {
  const TextFile& file = request.file;
  std::optional<Misfit> furthest;
  for (const Description& description : descriptions) {
    try {
      std::vector<NamedInstance> instances = read_described(file, description);
      // Rows too many must not pass for further instances of one machine.
      const auto is_tiny = [](const NamedInstance& found) {
        return size_of(found.instance).machines == 1;
      };
      if (instances.empty() ||
          ((likely == nullptr || likely(request, instances.front().instance)) &&
           (!request.guessing || is_tiny(instances.front()) ||
            std::ranges::none_of(instances, is_tiny))))
        return instances;
      const int end = static_cast<int>(std::ranges::count(trim(file.text), '\n')) + 1;
      throw Misfit(
          InputError(
              {file.path, end},
              "all lines fit, but the values leave doubt; if it is right, name the format " + name),
          0);
    } catch (const Misfit& misfit) {
      if (!furthest || misfit.reach() > furthest->reach()) furthest = misfit;
    }
  }
  throw Misfit(
      furthest.value());  // NOLINT(bugprone-unchecked-optional-access): there is a description
}

}  // namespace

std::vector<Layout> described_layouts() {
  std::vector<Layout> layouts;
  for (const Described& described : all_described()) {
    std::vector<Description> descriptions;
    for (const std::string& text : described.descriptions)
      descriptions.emplace_back(parse_description(text)).is_built_in = true;
    const auto read = [descriptions, name = described.name,
                       likely = described.likely](const Request& request) {
      const bool guessing = request.guessing;
      // Of two descriptions that fit, even a layout that is named takes the likely one.
      try {
        return read_first_that_fits(request, name, descriptions,
                                    guessing || descriptions.size() > 1 ? likely : nullptr);
      } catch (const Misfit&) {
        if (guessing || descriptions.size() == 1) throw;
        return read_first_that_fits(request, name, descriptions, nullptr);
      }
    };
    layouts.push_back({described.name,
                       described.name.starts_with("fjs") ? "fjs" : "txt",
                       "`" + join(described.descriptions, "` or `") + "`",
                       read,
                       described.write,
                       {},
                       described.rank});
  }
  return layouts;
}

}  // namespace shoplab
