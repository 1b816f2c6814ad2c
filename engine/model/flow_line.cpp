#include "shoplab/model/flow_line.hpp"

#include <numeric>
#include <stdexcept>
#include <utility>

#include "shoplab/model/require.hpp"

namespace shoplab {
namespace {

void require_durations(std::string_view what, std::span<const Duration> durations) {
  // A study can hold hundreds of millions of setups; this loop has no branch and vectorises.
  Duration sign = 0;
  for (const Duration duration : durations) {
    sign |= duration | static_cast<Duration>(std::uint32_t{limits::duration} - duration);
  }
  if (sign >= 0) return;
  for (const Duration duration : durations) require_between(what, duration, 0, limits::duration);
}

}  // namespace

FlowLine::FlowLine(Data data)
    : data_(std::move(data)), stages_(static_cast<int>(data_.machines.size())) {
  require_size(jobs(), std::ssize(data_.machines), has_setups());
  for (const int count : data_.machines) {
    require_between("the number of machines at a stage", count, 1, limits::machines);
    first_machine_.push_back(first_machine_.back() + count);
  }
  require_between("the number of machines", machines(), 1, limits::machines);
  if (permutation() && machines() != stages()) {
    throw std::invalid_argument("a permutation flow shop has one machine at each stage");
  }

  const std::int64_t operations = std::int64_t{jobs()} * stages();
  require_count("processing times", std::ssize(data_.processing), operations);
  require_durations("a processing time", data_.processing);
  if (has_setups()) require_count("setup times", std::ssize(data_.setups), operations * jobs());
  require_durations("a setup time", data_.setups);
  if (has_due_dates()) require_count("due dates", std::ssize(data_.due_dates), jobs());
  for (const Time due : data_.due_dates) require_between("a due date", due, 0, limits::date);

  // One form for one problem, so that equal instances compare and hash as equal.
  if (!has_setups()) data_.anticipatory = false;
}

Time FlowLine::total_processing(Job job) const {
  const auto times = processing(job);
  return std::accumulate(times.begin(), times.end(), Time{0});
}

}  // namespace shoplab
