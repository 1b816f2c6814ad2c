#pragma once

#include "shoplab/catalog/search.hpp"
#include "shoplab/model/schedule.hpp"

#include <optional>
#include <vector>

namespace shoplab {

/// A job, with its operations in the order in which they run.
struct JobRoute {
  Job job = 0;
  std::vector<int> operations{};
  int factory = 0;
};
using JobRoutes = std::vector<JobRoute>;

/// These jobs, with their operations as the shop lists them. Marks part the factories.
JobRoutes routes_in_order(const JobShop& shop, const Sequence& jobs);
/// Those by release, and then longest first.
JobRoutes first_routes(const JobShop& shop);

/// How a timetable chooses among the gaps. As it stands, each operation ends as early as it can.
struct Placing {
  Time thrift = 0;           ///< what a unit of a machine's time counts, beside one of delay
  bool waits = false;        ///< a job ends as near to its due date as it can
  int reach = limits::jobs;  ///< a job starts no earlier than the one so many places before it
};

/// Places one job after the other, whole, into gaps that take it without breaking no-wait, blocking
/// or its lags. It refers to the shop.
class Timetable {
 public:
  explicit Timetable(const JobShop& shop)
      : shop_(&shop),
        bookings_(static_cast<std::size_t>(shop.machines()) * shop.rules().factories) {}

  /// No precedences, and one setup family in each job.
  static bool takes(const JobShop& shop);

  /// Once the search is out of time, a job goes after all others. Returns its completion.
  Time add(const JobRoute& route, const Placing& placing, Search& search);
  /// Calls `visit(operation)` for each that `add` would place, and changes nothing.
  template <class Visit>
  void try_out(const JobRoute& route, const Placing& placing, const Visit& visit) {
    placing_ = placing;
    fit(route, shop_->release(route.job));
    for (const Step& step : steps_) visit(step.op);
  }
  /// Takes out those that were added later.
  void keep_first(int jobs);

  int jobs() const { return static_cast<int>(placed_.size()); }
  /// Job by job.
  const Schedule& schedule() const { return schedule_; }

 private:
  struct Booking {
    Time start = 0;
    Time departure = 0;
    Time arrival = 0;  ///< before which its setup cannot begin
    int family = 0;
    int place = 0;  ///< of its job
  };
  struct Placed {
    Time start = 0;
    Time makespan = 0;           ///< of all up to this one
    std::size_t operations = 0;  ///< likewise
  };
  struct Step {
    Time least_end = 0;
    Time least_stay = 0;  ///< the machine must be its own until then
    Time aim = 0;         ///< for its end
    Time ready = 0;
    Operation op{};
    Time gap_end = 0;
    Time price = 0;  ///< of that gap
  };

  void fit(const JobRoute& route, Time earliest);
  void find_gap(Step& step, const JobRoute& route, int operation) const;
  void try_machine(Step& step, const JobRoute& route, int operation, JobShop::Choice choice) const;

  const JobShop* shop_;
  Placing placing_;
  std::vector<std::vector<Booking>> bookings_;  ///< of each machine, in order of time
  std::vector<Step> steps_;
  Schedule schedule_;
  std::vector<Placed> placed_;
};

Schedule timetable(const JobShop& shop, const JobRoutes& routes, Search& search,
                   const Placing& placing = {});

}  // namespace shoplab
