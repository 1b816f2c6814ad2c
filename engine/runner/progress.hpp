#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace shoplab {

/// "45 s", "12 min", "3 h 05 min".
std::string duration_text(double seconds);

/// Shows how far a study is: as a bar on a terminal, and elsewhere as a line now and then.
class Progress {
 public:
  Progress(std::string name, std::int64_t runs, double cost);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void advance(std::int64_t runs, double cost);

  /// Logs a line without tearing the bar.
  void warn(std::string_view message);

 private:
  void clear();
  void draw(const std::string& counts, double share);

  std::string name_;
  std::int64_t runs_;
  double cost_;
  bool on_terminal_;
  std::int64_t runs_done_ = 0;
  double cost_done_ = 0;
  bool drawn_ = false;
  double next_line_ = 5;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace shoplab
