#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include "shoplab/store/session.hpp"

namespace shoplab {

/// "45 s", "12 min", "3 h 05 min".
std::string duration_text(double seconds);

/// "120/480 runs, 3 min left", after it took these seconds to come so far.
std::string advance_text(const Advance& advance, double seconds);

/// Shows how far a study is: as a bar on a terminal, and elsewhere as a line now and then.
class Progress {
 public:
  explicit Progress(std::string name);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(const Advance& advance, const std::string& remark = "");

  /// Logs a line without tearing the bar.
  void warn(std::string_view message);

 private:
  void clear();
  void draw(const std::string& counts, double share);

  std::string name_;
  bool on_terminal_;
  bool drawn_ = false;
  double next_line_ = 5;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace shoplab
