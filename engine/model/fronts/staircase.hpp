#pragma once

#include <algorithm>
#include <iterator>
#include <map>

namespace shoplab {

/// The front of the points in a plane that it has been given, and the area that it covers below a
/// corner. Each point takes a logarithmic time.
class Staircase {
 public:
  /// Only the area depends on the corner, and for that all points must lie below it.
  explicit Staircase(double right = 0, double top = 0) : right_(right), top_(top) {}

  /// False if an earlier point covers it.
  bool add(double x, double y) {
    auto next = steps_.lower_bound(x);
    double height = next == steps_.begin() ? top_ : std::prev(next)->second;
    if ((next != steps_.begin() && height <= y) ||
        (next != steps_.end() && next->first == x && next->second <= y))
      return false;
    double from = x;
    for (; next != steps_.end() && next->second >= y; next = steps_.erase(next)) {
      area_ += (next->first - from) * (height - y);
      from = next->first;
      height = next->second;
    }
    area_ += ((next == steps_.end() ? right_ : next->first) - from) * (height - y);
    steps_.emplace_hint(next, x, y);
    return true;
  }

  double area() const { return area_; }

 private:
  double right_;
  double top_;
  std::map<double, double> steps_;
  double area_ = 0;
};

}  // namespace shoplab
