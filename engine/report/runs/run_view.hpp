#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "shoplab/core/value.hpp"
#include "shoplab/store/runs/restored_run.hpp"

namespace shoplab {

/// Any real but the `value` is rounded.
std::string field_text(const Field& field);

/// A line for each field that has a value, with the values aligned.
std::string fields_text(const Record& fields);

/// The metrics that tell a reader something: a weighted one only where jobs have weights.
Record metrics_to_read(const Instance& instance, const Metrics& metrics);

struct CheckedSchedule {
  RestoredRun run;
  std::vector<std::string> job_names{};
  std::optional<Range> window{};  ///< of time, for the text
};

/// The sequence of a permutation flow shop, and otherwise each machine's jobs with their times.
std::string schedule_text(const CheckedSchedule& shown);

/// One run as `solve`, `show` and its page have it.
struct RunView {
  Record fields{};
  std::vector<std::pair<std::string, Record>> groups{};  ///< objects in JSON, and lines in text
  std::optional<CheckedSchedule> schedule{};
  std::string raw_answer{};  ///< as JSON
  Rows front{};              ///< each point's number, and its objectives
};

/// Without its schedule. `places` are as places_of gives them.
RunView view_of(const StoredRun& run, const Rows& places);
/// That of one scenario and of one point of a front, if the run has a schedule. Throws what
/// restore() does.
void add_schedule(RunView& view, const StoredRun& run, const Catalog& catalog, int scenario,
                  int point, const std::optional<Range>& window);

std::string run_text(const RunView& run, bool json);

/// As a PDF if the path ends in .pdf, and otherwise as SVG. Throws InputError without gnuplot.
void write_gantt(const CheckedSchedule& shown, const std::string& path);

}  // namespace shoplab
