#include "shoplab/analysis/figures/front_figures.hpp"

#include <fmt/format.h>

#include "shoplab/analysis/fronts/indicators.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

Points projected(const Points& points, Plane plane) {
  Points flat;
  for (const Point& point : points) flat.push_back({point[plane[0]], point[plane[1]]});
  return flat;
}

Points in_own_units(Points flat, std::span<const Aim> aims, Plane plane) {
  for (Point& point : flat)
    point = {aims[plane[0]].oriented(point[0]), aims[plane[1]].oriented(point[1])};
  return flat;
}

Figure in_plane(FigureKind kind, std::string title, std::span<const Aim> aims, Plane plane) {
  const auto words = [&](std::size_t axis) {
    const Aim& aim = aims[plane[axis]];
    return aim.objective ? std::string(definition_of(*aim.objective).words)
                         : replace_all(aim.name, "_", " ") + (aim.maximises ? " (maximised)" : "");
  };
  if (aims.size() > 2) title += fmt::format(": {} and {}", words(0), words(1));
  return {.kind = kind,
          .title = std::move(title),
          .x_label = words(0),
          .y_label = words(1),
          .columns = {"x", "y"}};
}

}  // namespace

std::vector<Plane> all_planes(std::size_t objectives) {
  std::vector<Plane> planes;
  for (std::size_t x = 0; x < objectives; ++x) {
    for (std::size_t y = x + 1; y < objectives; ++y) planes.push_back({x, y});
  }
  return planes;
}

Figure front_figure(std::span<const MethodFronts> methods, std::span<const Aim> aims, Plane plane) {
  Figure figure = in_plane(FigureKind::front, "Fronts", aims, plane);
  bool has_replicates = false;
  for (const auto& [label, replicates] : methods) {
    has_replicates = has_replicates || replicates.size() > 1;
    figure.series.push_back(
        {label, static_cast<int>(figure.series.size()),
         in_own_units(projected(replicates[(replicates.size() - 1) / 2], plane), aims, plane)});
  }
  figure.caption = fmt::format(
      "Each mark is a point of a front{}.{}",
      has_replicates ? ", in the method's replicate of median hypervolume" : "",
      aims.size() > 2 ? " One that looks dominated here is better in another objective." : "");
  figure.numbers = {{"has_steps", aims.size() == 2 ? 1 : 0}};
  return figure;
}

Figure attainment_figure(std::span<const MethodFronts> methods, std::span<const Aim> aims,
                         Plane plane) {
  Figure figure = in_plane(FigureKind::attainment, "Attainment surfaces", aims, plane);
  figure.caption =
      "A method's thick line bounds what half of its replicates reach. The thin ones bound what "
      "the best and all of them do.";
  std::vector<Series> extremes;
  for (const auto& [label, replicates] : methods) {
    std::vector<Points> flat;
    for (const Points& front : replicates) flat.push_back(projected(front, plane));
    const auto surface = [&](std::size_t level) {
      return in_own_units(attainment_surface(flat, level), aims, plane);
    };
    figure.series.push_back(
        {label, static_cast<int>(figure.series.size()), surface((flat.size() + 1) / 2)});
    extremes.insert(extremes.end(), {{label + ", one", std::nullopt, surface(1)},
                                     {label + ", all", std::nullopt, surface(flat.size())}});
  }
  figure.series.insert(figure.series.end(), extremes.begin(), extremes.end());
  return figure;
}

}  // namespace shoplab
