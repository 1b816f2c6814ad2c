// Shortest augmenting paths, as in Jonker and Volgenant (1987).

#include "shoplab/methods/assignment.hpp"
#include "shoplab/model/indices.hpp"

#include <cmath>
#include <utility>

namespace shoplab {

std::vector<double> column_duals(std::span<const double> costs, int size, Search& search) {
  std::vector<double> duals(size);
  std::vector<int> row_of(size, -1);
  std::vector<int> came_from(size);
  std::vector<int> columns = first_indices(size);  // those that the path has not reached come first
  std::vector<double> distances;
  for (int first_row = 0; first_row < size && !search.out_of_time(); ++first_row) {
    distances.assign(size, HUGE_VAL);
    int unreached = size;
    int column = -1;
    for (int row = first_row; row >= 0; row = row_of[column]) {
      const double* cost = &costs[static_cast<std::size_t>(row) * size];
      const double base = column < 0 ? 0 : distances[column] - cost[column] + duals[column];
      int nearest = 0;
      for (int at = 0; at < unreached; ++at) {
        const int next = columns[at];
        if (const double distance = base + cost[next] - duals[next]; distance < distances[next]) {
          distances[next] = distance;
          came_from[next] = column;
        }
        if (distances[next] < distances[columns[nearest]]) nearest = at;
      }
      column = columns[nearest];
      std::swap(columns[nearest], columns[--unreached]);
    }
    for (const int reached : std::span(columns).subspan(unreached))
      duals[reached] += distances[reached] - distances[column];
    for (; column >= 0; column = came_from[column])
      row_of[column] = came_from[column] >= 0 ? row_of[came_from[column]] : first_row;
  }
  return duals;
}

}  // namespace shoplab
