// What a shop that changes did: for each scenario, its operations in the order of their starts.
// Their times come from the realisation.

#include <algorithm>

#include "shoplab/formats/packed/full_list.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/formats/packed/varint.hpp"
#include "shoplab/model/state/realisation.hpp"
#include "shoplab/model/time_order.hpp"

namespace shoplab {
namespace {

constexpr int history_kind = 8;

/// What an entry has beyond its job and its machine.
enum class Detail : std::uint8_t { none, delays, delays_and_operations };

/// The first of the job's operations from this one on; past the last if there is none.
int first_needed(const FlowLine& line, Job job, Stage stage) {
  while (stage < line.stages() && !line.visits(job, stage)) ++stage;
  return stage;
}
int first_needed(const JobShop& /*shop*/, Job /*job*/, int operation) { return operation; }

int count_needed(const FlowLine& line, Job job) {
  return line.permutation()
             ? line.stages()
             : line.stages() - static_cast<int>(std::ranges::count(line.processing(job), 0));
}
int count_needed(const JobShop& shop, Job job) { return shop.operations(job); }

/// The operation's machines in one factory, counted from 0.
int count_options(const FlowLine& line, Job /*job*/, Stage stage) {
  return line.machines_at(stage);
}
int count_options(const JobShop& shop, Job job, int operation) {
  return static_cast<int>(shop.choices(job, operation).size());
}
JobShop::Choice option_of(const FlowLine& line, Job job, Stage stage, int which) {
  const Machine machine = line.first_machine(stage) + which;
  return {machine, line.processing(job, stage, machine)};
}
JobShop::Choice option_of(const JobShop& shop, Job job, int operation, int which) {
  return shop.choices(job, operation)[which];
}

/// What writer and reader both know after each entry. It is part of the stored form and no rule of
/// the shop, so it never changes.
template <class Shop>
class Ledger {
 public:
  /// A job is named by its place among the unfinished ones, which is small in any length of run.
  struct OpenJob {
    Job job;
    int next;  ///< its operation, if it takes them in order
    int left;
    Time free;
  };

  Ledger(const Shop& shop, const Realisation& future)
      : shop_(&shop),
        future_(&future),
        machines_(static_cast<std::size_t>(shop.machines()) * shop.rules().factories) {}

  int place_of(Job job) {
    while (unseen_ <= job) open_next();
    return static_cast<int>(std::ranges::lower_bound(open_, job, {}, &OpenJob::job) -
                            open_.begin());
  }
  const OpenJob& at(int place) {
    while (std::ssize(open_) <= place) open_next();
    return open_[place];
  }
  Time earliest_start(int place, Machine machine) const {
    return future_->up_at(machine, std::max(open_[place].free, machines_[machine]));
  }
  void run(int place, const Operation& op) {
    OpenJob& job = open_[place];
    job.free = machines_[op.machine] = op.end;
    job.next = first_needed(*shop_, op.job, op.operation + 1);
    if (--job.left == 0) open_.erase(open_.begin() + place);
  }

 private:
  void open_next() {
    if (unseen_ == shop_->jobs()) VarintReader::fail();
    const Job job = unseen_++;
    if (const int left = count_needed(*shop_, job); left > 0)
      open_.push_back({job, first_needed(*shop_, job, 0), left, shop_->release(job)});
  }

  const Shop* shop_;
  const Realisation* future_;
  std::vector<OpenJob> open_;
  Job unseen_ = 0;
  std::vector<Time> machines_;
};

/// Nothing if it needs more detail.
template <class Shop>
std::optional<std::string> put_entries(const Shop& shop, const Schedule& schedule,
                                       const Realisation& future, Detail detail) {
  std::string bytes(1, static_cast<char>(detail));
  Ledger ledger(shop, future);
  const int factories = shop.rules().factories;
  for (const Operation& op : schedule) {
    const int place = ledger.place_of(op.job);
    const Time delay = op.start - ledger.earliest_start(place, op.machine);
    if (delay != 0 && detail == Detail::none) return std::nullopt;
    if (op.operation != ledger.at(place).next && detail != Detail::delays_and_operations)
      return std::nullopt;
    put_varint(bytes, place);
    if (detail == Detail::delays_and_operations) put_varint(bytes, op.operation);
    if (const int options = count_options(shop, op.job, op.operation); options * factories > 1) {
      int which = 0;
      while (option_of(shop, op.job, op.operation, which).machine != op.machine % shop.machines())
        ++which;
      put_varint(bytes, op.machine / shop.machines() * options + which);
    }
    if (detail != Detail::none) put_signed(bytes, delay);
    ledger.run(place, op);
  }
  return bytes;
}

template <class Shop>
Schedule next_entries(VarintReader& reader, const Shop& shop, const Realisation& future) {
  const auto detail = static_cast<Detail>(reader.next(2));
  Ledger ledger(shop, future);
  const int factories = shop.rules().factories;
  Schedule schedule;
  while (!reader.at_end()) {
    const int place = reader.next(shop.jobs() - 1);
    Operation op{ledger.at(place).job, ledger.at(place).next};
    if (detail == Detail::delays_and_operations) op.operation = reader.next(limits::operations);
    if (shop.index(op.job, op.operation) >= shop.index(op.job + 1, 0)) VarintReader::fail();
    const int options = count_options(shop, op.job, op.operation);
    const int which = options * factories > 1 ? reader.next(options * factories - 1) : 0;
    const auto [machine, time] = option_of(shop, op.job, op.operation, which % options);
    op.machine = which / options * shop.machines() + machine;
    op.start = ledger.earliest_start(place, op.machine) +
               (detail != Detail::none ? reader.next_signed(limits::horizon) : 0);
    if (op.start < 0 || op.start > limits::horizon) VarintReader::fail();
    op.end = future.end_of(op.machine, op.start, future.time_of(op.job, op.operation, time));
    ledger.run(place, schedule.emplace_back(op));
  }
  return schedule;
}

}  // namespace

std::string pack_realised(const Instance& instance, const Schedule& schedule,
                          const Realisation& future) {
  if (const Resources& resources = rules_of(instance).resources; resources.any())
    return pack_full_list(resources, schedule);
  const auto put = [&](const Schedule& list, Detail detail) {
    return std::visit([&](const auto& shop) { return put_entries(shop, list, future, detail); },
                      instance);
  };
  if (auto bytes = put(schedule, Detail::none)) return std::move(*bytes);
  Schedule by_time = schedule;
  sort_by_time(by_time);
  for (const Detail detail : {Detail::none, Detail::delays}) {
    if (auto bytes = put(by_time, detail)) return std::move(*bytes);
  }
  return put(by_time, Detail::delays_and_operations).value_or("");
}

Schedule unpack_realised(const Instance& instance, std::string_view bytes,
                         const Realisation& future) {
  if (rules_of(instance).resources.any()) return unpack_full_list(instance, bytes);
  VarintReader reader(bytes);
  return std::visit([&](const auto& shop) { return next_entries(reader, shop, future); }, instance);
}

std::string pack_list(std::span<const std::string> parts) {
  std::string bytes(1, history_kind);
  for (const std::string& part : parts) {
    put_varint(bytes, std::ssize(part));
    bytes += part;
  }
  return bytes;
}

std::optional<std::vector<std::string_view>> unpack_list(std::string_view bytes) {
  if (!bytes.starts_with(history_kind)) return std::nullopt;
  std::vector<std::string_view> parts;
  for (VarintReader reader(bytes.substr(1)); !reader.at_end();)
    parts.push_back(reader.next_bytes());
  return parts;
}

}  // namespace shoplab
