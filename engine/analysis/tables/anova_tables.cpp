#include "shoplab/analysis/tables/tests.hpp"

#include <fmt/format.h>

#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/analysis/statistics/anova.hpp"
#include "shoplab/analysis/statistics/assumptions.hpp"
#include "shoplab/analysis/statistics/distributions.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

/// Adds a row to the table, and gives the effect's p-value, or 1.
double add_effect(Rows& table, const std::string& source, Variation effect, Variation error = {}) {
  if (effect.df == 0) return 1;
  std::vector<Value>& row = table.rows.emplace_back(
      std::vector<Value>{source, static_cast<std::int64_t>(effect.df), effect.squares});
  const std::optional<FTest> test = f_test(effect, error);
  if (test)
    row.insert(row.end(), {test->f, test->p, effect.squares / (effect.squares + error.squares)});
  row.resize(table.columns.size());
  return test ? test->p : 1;
}

/// Of the sample's values at each level.
void add_intervals(Rows& table, const Sample& sample, const FactorLevels& factor, Variation error,
                   double chance) {
  if (error.df == 0 || factor.labels.size() < 2) return;
  std::vector<Moments> levels(factor.labels.size());
  for (std::size_t method = 0; method < sample.values().size(); ++method) {
    for (std::size_t instance = 0; instance < sample.values()[method].size(); ++instance) {
      if (const int level = factor.at(method, instance); level != FactorLevels::none)
        levels[level].add(sample.values()[method][instance]);
    }
  }
  const double q = range_limit(chance, static_cast<int>(levels.size()), error.df);
  for (std::size_t level = 0; level < levels.size(); ++level) {
    const double half = tukey_half_width(q, error, static_cast<double>(levels[level].count()));
    table.rows.push_back({factor.name, factor.labels[level], levels[level].mean(),
                          levels[level].mean() - half, levels[level].mean() + half});
  }
}

/// The factors of an analysis, and the terms that those of the methods make.
struct AnovaModel {
  std::vector<FactorLevels> of_instances{};
  std::vector<FactorLevels> of_methods{};
  Words term_names{};
  std::vector<std::vector<int>> terms{};
  std::size_t all_cells = 0;
  bool has_families = false;  ///< as the first of the factors of the methods

  /// Main effects, and then the interactions of two and of three factors.
  void add_terms() {
    const std::size_t count = of_methods.size();
    for (std::size_t a = 0; a < count; ++a) add_term({a});
    for (std::size_t a = 0; a < count; ++a) {
      for (std::size_t b = a + 1; b < count; ++b) add_term({a, b});
    }
    for (std::size_t a = 0; a < count; ++a) {
      for (std::size_t b = a + 1; b < count; ++b) {
        for (std::size_t c = b + 1; c < count; ++c) add_term({a, b, c});
      }
    }
  }

  void add_term(std::initializer_list<std::size_t> factors) {
    constexpr std::size_t most_cells = 1000;  // the time grows with their cube
    std::map<std::vector<int>, int> cells;
    std::vector<int> term;
    for (std::size_t method = 0; method < of_methods.front().of_method.size(); ++method) {
      std::vector<int> levels;
      for (const std::size_t factor : factors)
        levels.push_back(of_methods[factor].of_method[method]);
      term.push_back(cells.try_emplace(levels, cells.size()).first->second);
    }
    if (all_cells + cells.size() > most_cells) return;
    all_cells += cells.size();
    Words names;
    for (const std::size_t factor : factors) names.push_back(of_methods[factor].name);
    term_names.push_back(join(names, " x "));
    terms.push_back(std::move(term));
  }
};

/// As a named size does the jobs and the machines.
bool subdivides(const FactorLevels& fine, const FactorLevels& coarse) {
  return fine.labels.size() > coarse.labels.size() && coarse.labels.size() > 1 &&
         determines(fine.of_instance, coarse.of_instance);
}

AnovaModel model_of(const TestSpec& spec, const Sample& sample, Words& notes) {
  constexpr std::size_t most_levels = 100;
  AnovaModel model;
  for (const Placed& name : spec.by) {
    FactorLevels factor = sample.levels(name.text);
    if (factor.labels.size() > most_levels) {
      notes.push_back(fmt::format("{} is left out, since it has more than {} levels.", factor.name,
                                  most_levels));
    } else {
      (factor.is_of_methods() ? model.of_methods : model.of_instances).push_back(std::move(factor));
    }
  }
  if (!spec.names_factors)
    std::erase_if(model.of_instances, [all = model.of_instances](const FactorLevels& factor) {
      return std::ranges::any_of(
          all, [&](const FactorLevels& other) { return subdivides(other, factor); });
    });
  model.has_families = !model.of_methods.empty() && sample.families().labels.size() > 1;
  if (model.has_families) model.of_methods.insert(model.of_methods.begin(), sample.families());
  model.add_terms();
  return model;
}

Rows tukey_intervals(const Sample& sample, const AnovaModel& model, const Anova& analysis,
                     double level) {
  Rows table{{"factor", "level", "mean", "Tukey low", "Tukey high"}};
  if (model.of_methods.empty())
    add_intervals(table, sample, sample.each_method(), analysis.within, level);
  for (const FactorLevels& factor : model.of_methods)
    add_intervals(table, sample, factor, analysis.within, level);
  for (std::size_t i = 0; i < model.of_instances.size(); ++i) {
    if (analysis.factors[i].df > 0)
      add_intervals(table, sample, model.of_instances[i], analysis.between, level);
  }
  return table;
}

/// The names of the effects that are significant.
struct Findings {
  Words matter{};
  Words interact{};  ///< factors of the methods, with each other
  Words decide{};    ///< factors of the instances, with any of those
};

Rows effects_table(const AnovaModel& model, const Anova& analysis, double level, Findings& found) {
  Rows table{{"source", "df", "sum of squares", "F", "p", "partial eta squared"}};
  Words of_instances;
  for (std::size_t i = 0; i < model.of_instances.size(); ++i) {
    if (add_effect(table, model.of_instances[i].name, analysis.factors[i], analysis.between) <
        level)
      of_instances.push_back(model.of_instances[i].name);
  }
  add_effect(table, "error between instances", analysis.between);
  Words names = model.term_names;
  names.emplace_back(names.empty() ? "method" : "other settings");
  std::vector<Anova::Effect> effects = analysis.terms;
  effects.push_back(analysis.method);
  for (std::size_t term = 0; term < names.size(); ++term) {
    const bool is_main = term < model.of_methods.size() || term + 1 == names.size();
    if (add_effect(table, names[term], effects[term].main, analysis.within) < level)
      (is_main ? found.matter : found.interact)
          .push_back(names[term] == "method" ? "the method" : names[term]);
  }
  for (std::size_t i = 0; i < model.of_instances.size(); ++i) {
    const std::string& factor = model.of_instances[i].name;
    for (std::size_t term = 0; term < names.size(); ++term) {
      if (add_effect(table, fmt::format("{} x {}", names[term], factor),
                     effects[term].interactions[i], analysis.within) < level &&
          !contains(found.decide, factor))
        found.decide.push_back(factor);
    }
  }
  add_effect(table, "error within instances", analysis.within);
  found.matter.insert(found.matter.end(), of_instances.begin(), of_instances.end());
  return table;
}

/// A row for each assumption that can be tested. The result is what fails, in words.
Words check_residuals(Rows& table, const AnovaModel& model, const Anova& analysis, double level) {
  Words faults;
  const auto add = [&](const std::string& assumption, const std::string& test, double statistic,
                       double p, const std::string& fault) {
    table.rows.push_back({assumption, test, statistic, p, p < level ? "no" : "yes"});
    if (p < level && !contains(faults, fault)) faults.push_back(fault);
  };
  const auto add_normality = [&](const std::string& where, const std::vector<double>& residuals) {
    if (const auto test = shapiro_wilk(residuals))
      add("normal " + where, "Shapiro-Wilk", test->w, test->p, "are not normal");
  };
  const auto add_spread = [&](const std::string& factor, const Columns& groups) {
    if (const auto test = brown_forsythe(groups))
      add("equal variances by " + factor, "Brown-Forsythe", test->f, test->p,
          "have unequal variances");
  };
  // Those of two methods mirror each other.
  const bool is_pair = analysis.of_methods.size() == 2;
  std::vector<double> within;
  for (const std::vector<double>& column :
       std::span(analysis.of_methods).first(is_pair ? 1 : analysis.of_methods.size()))
    within.insert(within.end(), column.begin(), column.end());
  add_normality("within instances", within);
  if (!is_pair) add_spread("method", analysis.of_methods);
  if (!model.of_instances.empty()) add_normality("between instances", analysis.of_instances);
  for (const FactorLevels& factor : model.of_instances) {
    Columns groups(factor.labels.size());
    for (std::size_t instance = 0; instance < factor.of_instance.size(); ++instance)
      groups[factor.of_instance[instance]].push_back(analysis.of_instances[instance]);
    add_spread(factor.name, groups);
  }
  return faults;
}

void note_model(Words& notes, const AnovaModel& model, const Anova& analysis) {
  if (model.of_instances.size() > 1 || model.of_methods.size() > 1)
    notes.emplace_back("Each sum of squares is what its effect adds to the others (type II).");
  for (std::size_t i = 0; i < model.of_instances.size(); ++i) {
    const FactorLevels& factor = model.of_instances[i];
    Words coarser;
    for (const FactorLevels& other : model.of_instances) {
      if (subdivides(factor, other)) coarser.push_back(other.name);
    }
    if (analysis.factors[i].df == 0 && factor.labels.size() > 1) {
      notes.push_back(fmt::format(
          "{} has no row, since its effect cannot be told from that of the other factors.",
          factor.name));
    } else if (!coarser.empty()) {
      notes.push_back(fmt::format("{} determines {}, so its row has only what it adds.",
                                  factor.name, in_words(coarser)));
    }
  }
}

}  // namespace

void anova_test(const TestSpec& spec, const Sample& sample, TestResult& result) {
  const AnovaModel model = model_of(spec, sample, result.notes);
  std::vector<Partition> levels;
  for (const FactorLevels& factor : model.of_instances) levels.push_back(factor.of_instance);
  const Anova analysis = anova(sample.values(), levels, model.terms, model.has_families);

  Findings found;
  result.tables = {{"effects", effects_table(model, analysis, result.level, found)}};
  if (analysis.between.df == 0) {
    result.finding =
        "There is no test, since the factors leave no variation between instances to compare with.";
    return;
  }
  note_model(result.notes, model, analysis);
  result.tables.emplace_back("intervals", tukey_intervals(sample, model, analysis, result.level));
  result.notes.emplace_back(
      "Two levels of a factor differ where their Tukey intervals do not overlap.");
  Rows checks{{"residuals", "test", "statistic", "p", "holds"}};
  const Words faults = check_residuals(checks, model, analysis, result.level);
  if (!checks.rows.empty()) result.tables.emplace_back("residuals", std::move(checks));
  Words clauses;
  if (!found.matter.empty()) clauses.push_back("the mean depends on " + in_words(found.matter));
  if (!found.interact.empty())
    clauses.push_back("there is an interaction in " + in_words(found.interact));
  if (!found.decide.empty())
    clauses.push_back("how the methods compare depends on " + in_words(found.decide));
  result.finding = clauses.empty() ? "No effect of the method or of a factor shows."
                                   : fmt::format("At the {} level, {}.", percent_text(result.level),
                                                 join(clauses, "; "));
  if (!faults.empty())
    result.finding += fmt::format(
        " But the residuals {}, so these p-values are rough; Friedman's rank test compares the "
        "methods without that assumption.",
        in_words(faults));
}

}  // namespace shoplab
