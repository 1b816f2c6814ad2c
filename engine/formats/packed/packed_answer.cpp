#include <algorithm>
#include <tuple>

#include "shoplab/formats/packed/full_list.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/formats/packed/varint.hpp"
#include "shoplab/model/state/shop_state.hpp"

namespace shoplab {
namespace {

// The first number of the bytes is the kind, plus one if every operation is followed by its delay.
constexpr int sequence_kind = 0;
constexpr int machine_lists_kind = 2;
constexpr int dispatch_list_kind = 4;
constexpr int operation_list_kind = 6;

int kind_for(const FlowLine& /*line*/) { return machine_lists_kind; }

/// A dispatch list takes each job's operations in the order of its route.
int kind_for(const JobShop& shop) {
  return shop.routing() == JobShop::Routing::chain && !shop.has_setups() ? dispatch_list_kind
                                                                         : operation_list_kind;
}

/// Among operations of no length the order of replay can ask for a setup that the true order does
/// not, which makes a delay negative.
Time next_delay(VarintReader& reader) { return reader.next_signed(limits::horizon); }

void require_in_horizon(const Operation& op) {
  if (op.start < 0 || op.start > limits::horizon) VarintReader::fail();
}

constexpr auto runs_earlier = [](const Operation* a, const Operation* b) {
  return a->start != b->start ? a->start < b->start
                              : std::tie(a->end, a->operation) < std::tie(b->end, b->operation);
};

/// Seldom needed, and too large to be flattened into its caller.
[[gnu::noinline]] void sort_queue(std::span<const Operation*> queue) {
  std::ranges::stable_sort(queue, runs_earlier);
}

/// Each machine's jobs in order. Machines are numbered along the line, factory by factory, so they
/// can be replayed one after the other. False if it meets a delay that it was not asked to write.
[[gnu::flatten]] bool put_operations(std::string& bytes, const FlowLine& line,
                                     const Schedule& schedule, bool delays) {
  const int machines = line.machines() * line.rules().factories;
  std::vector<std::size_t> ends(machines + 1);
  for (const Operation& op : schedule) ++ends[op.machine + 1];
  for (Machine machine = 1; machine < machines; ++machine) ends[machine] += ends[machine - 1];
  std::vector<const Operation*> queues(schedule.size());
  for (const Operation& op : schedule) queues[ends[op.machine]++] = &op;

  bytes.reserve(schedule.size() + machines + 1);
  put_varint(bytes, machine_lists_kind + (delays ? 1 : 0));
  ShopState<FlowLine, Factories::all> state(line);
  for (Machine machine = 0; machine < machines; ++machine) {
    const std::span queue(queues.data() + (machine == 0 ? 0 : ends[machine - 1]),
                          queues.data() + ends[machine]);
    if (!std::ranges::is_sorted(queue, runs_earlier)) sort_queue(queue);
    put_varint(bytes, std::ssize(queue));
    for (const Operation* op : queue) {
      const Time delay = op->start - state.earliest_start(op->job, op->operation, machine);
      if (delay != 0 && !delays) return false;
      state.place(*op);
      put_varint(bytes, op->job);
      if (delays) put_signed(bytes, delay);
    }
  }
  return true;
}

Schedule next_operations(VarintReader& reader, const FlowLine& line, bool delays) {
  Schedule schedule;
  ShopState<FlowLine, Factories::all> state(line);
  for (Machine machine = 0; machine < line.machines() * line.rules().factories;) {
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      for (const Machine end = machine + line.machines_at(stage); machine < end; ++machine) {
        for (int left = reader.length(); left > 0; --left) {
          const Job job = reader.next(line.jobs() - 1);
          schedule.push_back(state.append(job, stage, machine, delays ? next_delay(reader) : 0));
          require_in_horizon(schedule.back());
        }
      }
    }
  }
  return schedule;
}

/// What a job shop's delays count from: the last end of the job and of the machine. It is part of
/// the stored form and no rule of the shop, so it never changes.
class ShopClock {
 public:
  explicit ShopClock(const JobShop& shop)
      : machines_(static_cast<std::size_t>(shop.machines()) * shop.rules().factories) {
    for (Job job = 0; job < shop.jobs(); ++job) jobs_.push_back(shop.release(job));
  }
  Time earliest_start(Job job, Machine machine) const {
    return std::max(jobs_[job], machines_[machine]);
  }
  void run(const Operation& op) { jobs_[op.job] = machines_[op.machine] = op.end; }

 private:
  std::vector<Time> jobs_;
  std::vector<Time> machines_;
};

/// The job and the machine of each operation, in order of time. An operation list has the
/// operation's number too, and keeps the schedule's order among those that are level.
bool put_operations(std::string& bytes, const JobShop& shop, const Schedule& schedule,
                    bool delays) {
  std::vector<const Operation*> list;
  list.reserve(schedule.size());
  for (const Operation& op : schedule) list.push_back(&op);
  const bool numbered = kind_for(shop) == operation_list_kind;
  std::ranges::stable_sort(list, {}, [&](const Operation* op) {
    return std::tuple(op->start, op->end, numbered ? 0 : op->operation);
  });

  put_varint(bytes, kind_for(shop) + (delays ? 1 : 0));
  ShopClock clock(shop);
  for (const Operation* op : list) {
    const Time delay = op->start - clock.earliest_start(op->job, op->machine);
    if (delay != 0 && !delays) return false;
    clock.run(*op);
    put_varint(bytes, op->job);
    if (numbered) put_varint(bytes, op->operation);
    put_varint(bytes, op->machine);
    if (delays) put_signed(bytes, delay);
  }
  return true;
}

Schedule next_operations(VarintReader& reader, const JobShop& shop, bool delays) {
  ShopClock clock(shop);
  std::vector<int> done(shop.jobs());
  Schedule schedule(shop.operations());
  for (Operation& op : schedule) {
    op.job = reader.next(shop.jobs() - 1);
    op.operation =
        kind_for(shop) == operation_list_kind ? reader.next(limits::operations) : done[op.job]++;
    op.machine = reader.next(shop.machines() * shop.rules().factories - 1);
    if (op.operation >= shop.operations(op.job)) VarintReader::fail();
    op.start = clock.earliest_start(op.job, op.machine) + (delays ? next_delay(reader) : 0);
    op.end =
        op.start + shop.processing(op.job, op.operation, op.machine % shop.machines()).value_or(0);
    require_in_horizon(op);
    clock.run(op);
  }
  return schedule;
}

}  // namespace

std::string pack_answer(const Instance& instance, const Answer& answer) {
  if (const Resources& resources = rules_of(instance).resources; resources.any())
    return pack_full_list(resources, schedule_of(instance, answer));
  std::string bytes;
  if (const auto* sequence = std::get_if<Sequence>(&answer)) {
    // Only these have one earliest schedule. Any other is stored, and so outlives a change of the
    // decoder.
    if (as_permutation_shop(instance) == nullptr || rules_of(instance).factories > 1)
      return pack_answer(instance, schedule_of(instance, answer));
    put_varint(bytes, sequence_kind);
    for (const Job job : *sequence) {
      if (job != next_factory) put_varint(bytes, job);
    }
    return bytes;
  }
  const auto put = [&](bool delays) {
    bytes.clear();
    const auto& schedule = std::get<Schedule>(answer);
    return std::visit(
        [&](const auto& shop) { return put_operations(bytes, shop, schedule, delays); }, instance);
  };
  if (!put(false)) put(true);
  return bytes;
}

Answer unpack_answer(const Instance& instance, std::string_view bytes) {
  if (rules_of(instance).resources.any()) return unpack_full_list(instance, bytes);
  VarintReader reader(bytes);
  const int kind = reader.next(operation_list_kind + 1);
  const int expected = std::visit([](const auto& shop) { return kind_for(shop); }, instance);
  Answer answer;
  if (kind == sequence_kind) {
    Sequence& sequence = answer.emplace<Sequence>(size_of(instance).jobs);
    for (Job& job : sequence) job = reader.next(limits::jobs);
  } else if (kind == expected || kind == expected + 1) {
    answer = std::visit(
        [&](const auto& shop) { return next_operations(reader, shop, kind != expected); },
        instance);
  } else {
    VarintReader::fail();
  }
  if (!reader.at_end()) VarintReader::fail();
  return answer;
}

}  // namespace shoplab
