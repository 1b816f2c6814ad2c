#include "shoplab/methods/any_shop/fronts/genotype.hpp"

#include "shoplab/methods/any_shop/operation_decoder.hpp"
#include "shoplab/methods/any_shop/tasks/task_order.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/state/execution.hpp"
#include "shoplab/model/time_order.hpp"

namespace shoplab {
namespace {

/// The jobs of any flow line, and the marks between its factories.
class JobGenes : public Genotype {
 public:
  JobGenes(const Instance& instance, const Gauge& gauge) : instance_(&instance), gauge_(&gauge) {
    set_shape(line().jobs() + line().rules().factories - 1);
  }

  const ShopUse& use_of(const Genome& genome) override {
    gauge_->read(schedule_of(*instance_, answer_of(genome)), use_);
    return use_;
  }

  Answer answer_of(const Genome& genome) override {
    Sequence sequence = genome.order;
    std::ranges::replace_if(
        sequence, [&](int gene) { return gene >= line().jobs(); }, next_factory);
    return sequence;
  }

  Genome genome_of(const Schedule& schedule) const override {
    // The mark before factory f stands at its start.
    std::vector<std::pair<int, Time>> places(size(), {0, limits::horizon});
    for (int gene = line().jobs(); gene < size(); ++gene)
      places[gene] = {gene - line().jobs() + 1, -1};
    for (const Operation& op : schedule)
      places[op.job] = {op.machine / line().machines(),
                        std::min(places[op.job].second, op.start + op.end)};
    return {indices_by(size(), [&](int gene) { return places[gene]; })};
  }

 protected:
  const FlowLine& line() const { return std::get<FlowLine>(*instance_); }

 private:
  const Instance* instance_;
  const Gauge* gauge_;
  ShopUse use_;
};

/// The same for a plain permutation flow shop, without a schedule. It times only the jobs from the
/// first that differs from the last order.
class PermutationGenes final : public JobGenes {
 public:
  PermutationGenes(const Instance& instance, const Gauge& gauge)
      : JobGenes(instance, gauge), ends_(static_cast<std::size_t>(size() + 1) * line().stages()) {
    gauge.read(schedule_of(instance, first_indices(size())), timed_);
  }

  const ShopUse& use_of(const Genome& genome) override {
    const FlowLine& shop = line();
    const std::ptrdiff_t stages = shop.stages();
    const std::ptrdiff_t first =
        std::ranges::mismatch(order_, genome.order).in2 - genome.order.begin();
    order_ = genome.order;
    for (std::ptrdiff_t place = first; place < size(); ++place) {
      const Duration* times = shop.processing(order_[place]).data();
      const Time* before = &ends_[place * stages];
      Time* own = &ends_[(place + 1) * stages];
      Time end = shop.release(order_[place]);
      for (std::ptrdiff_t stage = 0; stage < stages; ++stage)
        own[stage] = end = std::max(end, before[stage]) + times[stage];
      timed_.completions[order_[place]] = end;
    }
    for (Stage stage = 0; MachineUse & machine : timed_.machines) {
      const Time start = ends_[stages + stage] - shop.processing(order_.front(), stage);
      machine.idle = ends_[size() * stages + stage++] - start - machine.processing;
    }
    return timed_;
  }

 private:
  std::vector<int> order_;
  std::vector<Time> ends_;  ///< [place + 1][stage]
  ShopUse timed_;
};

class OperationGenes final : public Genotype {
 public:
  OperationGenes(const Instance& instance, const Gauge& gauge, Search& search)
      : gauge_(&gauge),
        decoder_(instance, search),
        is_line_(std::holds_alternative<FlowLine>(instance)),
        factories_(rules_of(instance).factories) {
    const JobShop& shop = decoder_.shop();
    std::vector<JobShop::Choices> options;
    for (int index = 0; index < shop.operations() && has_genes_for_machines_; ++index) {
      const auto [job, operation] = shop.operation_at(index);
      options.push_back(shop.data().routes[job][operation]);
    }
    set_shape(shop.operations(), std::move(options));
  }

  const ShopUse& use_of(const Genome& genome) override {
    if (is_line_ || decoder_.shop().rules().ties_operations()) {
      gauge_->read(std::get<Schedule>(answer_of(genome)), use_);
    } else {
      gauge_->read(decoder_.decode(genome.order, genome.choices), use_);
    }
    return use_;
  }

  Answer answer_of(const Genome& genome) override {
    Schedule schedule = decoder_.view().restore(decoder_.decode(genome.order, genome.choices));
    if (decoder_.shop().rules().ties_operations()) sort_by_time(schedule);
    return schedule;
  }

  /// A job that the view has in another factory takes the same machine there.
  Genome genome_of(const Schedule& given) const override {
    const JobShop& shop = decoder_.shop();
    const int machines = shop.machines() / factories_;
    Schedule schedule = decoder_.view().convert(given);
    sort_by_time(schedule);
    Genome genome{{}, std::vector<int>(options().size())};
    for (const Operation& op : schedule) {
      const int index = genome.order.emplace_back(shop.index(op.job, op.operation));
      const auto choices = shop.choices(op.job, op.operation);
      const auto is_it = [&](const JobShop::Choice& choice) {
        return choice.machine % machines == op.machine % machines;
      };
      if (!options().empty())
        genome.choices[index] =
            static_cast<int>(std::ranges::find_if(choices, is_it) - choices.begin());
    }
    return genome;
  }

 private:
  const Gauge* gauge_;
  OperationDecoder decoder_;
  bool is_line_;
  int factories_;
  bool has_genes_for_machines_ =
      has_choices(decoder_.shop()) && !decoder_.shop().rules().ties_operations();
  ShopUse use_;
};

/// The tasks of a shop with Resources. An operation's option is a machine, with one of its workers
/// or with whoever is best. Trips get the best vehicle.
class TaskGenes final : public Genotype {
 public:
  TaskGenes(const Instance& instance, const Gauge& gauge)
      : instance_(&instance),
        gauge_(&gauge),
        view_(instance),
        timing_(view_.shop()),
        orders_(timing_, as_permutation_shop(instance) != nullptr) {
    const JobShop& shop = view_.shop();
    std::vector<JobShop::Choices> options(shop.operations());
    ways_.resize(shop.operations());
    list_ = {{},
             std::vector<int>(shop.operations()),
             std::vector<int>(timing_.tasks(), TaskList::best_helper),
             std::vector<Time>(shop.jobs())};
    for (int index = 0; index < shop.operations(); ++index) {
      for (int& choice = list_.choices[index]; choice < std::ssize(timing_.choices(index));
           ++choice) {
        // Workers who are all alike are left open.
        const int helpers =
            shop.rules().resources.staffing.empty() ? 0 : timing_.helpers(list_, index);
        for (int helper = TaskList::best_helper; helper < (helpers > 1 ? helpers : 0); ++helper) {
          const auto [machine, time] = timing_.choices(index)[choice];
          options[index].push_back({machine, time + timing_.slowness(list_, index, helper)});
          ways_[index].emplace_back(choice, helper);
        }
      }
    }
    set_shape(timing_.tasks(), std::move(options));
  }

  const ShopUse& use_of(const Genome& genome) override {
    gauge_->read(std::get<Schedule>(answer_of(genome)), use_);
    return use_;
  }

  Answer answer_of(const Genome& genome) override {
    orders_.repair(list_.order = genome.order);
    for (std::size_t index = 0; index < ways_.size(); ++index)
      std::tie(list_.choices[index], list_.helpers[index]) = ways_[index][genome.choices[index]];
    timing_.keep(list_);
    return view_.restore(timing_.schedule(list_));
  }

  Genome genome_of(const Schedule& schedule) const override {
    TaskList list = timing_.list_of(view_.convert(running_order(*instance_, schedule)), false);
    for (std::size_t index = 0; index < ways_.size(); ++index)
      list.choices[index] = static_cast<int>(
          std::ranges::find(ways_[index], list.choices[index], &std::pair<int, int>::first) -
          ways_[index].begin());
    return {std::move(list.order), std::move(list.choices)};
  }

 private:
  const Instance* instance_;
  const Gauge* gauge_;
  AsJobShop view_;
  TaskTiming timing_;
  TaskOrder orders_;
  std::vector<std::vector<std::pair<int, int>>> ways_;  ///< of each option: a choice and a helper
  TaskList list_;
  ShopUse use_;
};

/// On a line of some size, the order of the jobs is the far smaller space.
bool suits_job_genes(const Instance& instance, const FlowLine& line, const Gauge& gauge) {
  constexpr int few_operations = 24;
  if (!AsJobShop::states(instance) || line.rules().ties_operations() ||
      line.rules().factories > 1 || std::ranges::max(line.data().processing) == 0)
    return true;
  if (line.has_setups() &&
      std::int64_t{line.jobs()} * line.jobs() * line.machines() > limits::setups)
    return true;
  return line.jobs() * line.stages() > few_operations &&
         !(line.unrelated() && gauge.asks_machines());
}

}  // namespace

void Genotype::set_shape(int size, std::vector<JobShop::Choices> options) {
  size_ = size;
  options_ = std::move(options);
  for (int operation = 0; operation < std::ssize(options_); ++operation) {
    if (options_[operation].size() > 1) flexible_.push_back(operation);
  }
}

Genome Genotype::random(Rng& rng) const {
  Genome genome{first_indices(size_)};
  shuffle(genome.order, rng);
  for (const JobShop::Choices& own : options_) genome.choices.push_back(rng.below(std::ssize(own)));
  return genome;
}

void Genotype::reassign(Genome& genome, int operation, Rng& rng) const {
  genome.choices[operation] =
      other_position(genome.choices[operation], static_cast<int>(options_[operation].size()), rng);
}

[[gnu::cold]] std::unique_ptr<Genotype> genotype_of(const Instance& instance, const Gauge& gauge,
                                                    Search& search) {
  if (rules_of(instance).resources.any()) return std::make_unique<TaskGenes>(instance, gauge);
  const auto* line = std::get_if<FlowLine>(&instance);
  if (line != nullptr && features_beyond(*line, {Feature::permutation, Feature::releases}).empty())
    return std::make_unique<PermutationGenes>(instance, gauge);
  if (line != nullptr && suits_job_genes(instance, *line, gauge))
    return std::make_unique<JobGenes>(instance, gauge);
  return std::make_unique<OperationGenes>(instance, gauge, search);
}

}  // namespace shoplab
