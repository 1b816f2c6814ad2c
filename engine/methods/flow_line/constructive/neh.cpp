// Nawaz, Enscore and Ham (1983), with the weighted idle gap of Diniz and Ramos (2017). With
// factories it is NEH2 of Naderi and Ruiz (2010).

#include "shoplab/methods/flow_line/constructive/neh.hpp"

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/order.hpp"

namespace shoplab {

Sequence neh(const Timeline& start, const Criterion& criterion, Ties ties, Search& search) {
  const std::unique_ptr<Inserter> partial = make_inserter(start, criterion, &search);
  for (int factory = 1; factory < start.line().rules().factories; ++factory)
    partial->insert(next_factory, 0);
  Sequence left_over;
  for (const Job job : longest_first(start)) {
    if (search.out_of_time()) {
      left_over.push_back(job);
    } else {
      partial->insert_at_best(job, ties);
    }
  }
  Sequence sequence = partial->sequence();
  sequence.insert(sequence.end(), left_over.begin(), left_over.end());
  return sequence;
}

Parameter gap_weight_parameter() {
  return {.name = "gap_weight",
          .type = type::Real{0, max_gap_weight},
          .fallback = 0.0,
          .help = "adds this multiple of the idle gap to the cost; at most 6 decimals"};
}

Record require_exact_weight(Record params, const std::string& /*folder*/) {
  exact_weight(params.real("gap_weight"));
  return params;
}

[[gnu::cold]] void add_neh(Catalog& catalog) {
  catalog.methods.push_back({
      .name = "neh",
      .summary = "Takes the jobs by descending total time, and inserts each where it costs least.",
      .citation = "Nawaz, Enscore and Ham (1983); Taillard (1990); Diniz and Ramos (2017)",
      .revision = 1,
      .parameters = {gap_weight_parameter(),
                     {.name = "ties",
                      .type = type::Choice{{"first", "last"}},
                      .fallback = "first",
                      .help = "which of several best positions is kept"}},
      .reschedules = true,
      .prepare = require_exact_weight,
      .solve = [](const Problem& problem, Rng& /*rng*/, Search& search) -> Solution {
        const Timeline start = problem.start();
        const Criterion criterion{problem.objective,
                                  exact_weight(problem.params.real("gap_weight"))};
        const Ties ties = problem.params.text("ties") == "last" ? Ties::last : Ties::first;
        return {answer_for(start, neh(start, criterion, ties, search))};
      },
      .handles = {.flow_lines = classic_features,
                  .job_shops = {},
                  .objectives = objectives_of_jobs},
  });
}

}  // namespace shoplab
