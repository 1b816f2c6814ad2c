#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/report/runs/contrast_text.hpp"
#include "shoplab/store/database.hpp"

namespace shoplab {
namespace {

Side side_named(const Context& context, const std::string& name, const std::string& method) {
  const std::size_t colon = name.rfind(':');
  const bool is_elsewhere = colon != std::string::npos;
  if (!is_elsewhere && (name.ends_with(".sqlite") || name.ends_with(".db")))
    throw InputError({name}, "name one of its experiments too, as in " + name + ":NAME");
  const std::string database = is_elsewhere ? name.substr(0, colon) : context.database;
  Connection db = ready_for_questions(database, context.catalog).connect();
  db.execute("BEGIN");
  StoredExperiment experiment = located({database}, [&] {
    return find_experiment(db, experiment_named(db, is_elsewhere ? name.substr(colon + 1) : name));
  });
  return {name, std::move(db), std::move(experiment),
          method.empty() ? std::nullopt : std::optional(method)};
}

struct Compare {
  std::string a;
  std::string b;
  std::string method_a;
  std::string method_b;
  std::string of = "value";
  bool json = false;

  std::vector<Option> options() {
    Words quantities = names_of(all_objectives);
    quantities.insert(quantities.begin(), {"value", "cpu_seconds", "wall_seconds"});
    return {
        {"A", &a, "an experiment, or OTHER.sqlite:NAME for one of another database", true},
        {"B", &b, "another, likewise", true},
        {"--a", &method_a, "only this method of A; default: each, against that of its label in B"},
        {"--b", &method_b, "only this method of B"},
        {"--of", &of, "what to compare", false, quantities},
        {"--json", &json, "print JSON"}};
  }

  Exit run(const Context& context) const {
    const Contrast contrast =
        contrast_of({side_named(context, a, method_a), side_named(context, b, method_b)}, of);
    std::cout << (json ? contrast_json(contrast) : contrast_text(contrast));
    return Exit::success;
  }
};

}  // namespace

Command compare_command() {
  return make_command<Compare>("compare",
                               "Compare two experiments on the instances that both have");
}

}  // namespace shoplab
