#include "shoplab/formats/bounds_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

#include <filesystem>
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/delimited.hpp"
#include "shoplab/formats/json/foreign.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/variant.hpp"

namespace shoplab {
namespace {

/// Without a folder, and without an extension if that has only letters.
std::string stem_of(const std::filesystem::path& name) {
  const bool has_extension = name.extension().string().find_first_not_of(
                                 ".abcdefghijklmnopqrstuvwxyz") == std::string::npos;
  return (has_extension ? name.stem() : name.filename()).string();
}

/// Neither case nor marks matter.
std::string plain_heading(const std::string& cell) {
  std::string text = lower_case(cell);
  std::erase_if(text, [](char c) { return contains(std::string_view(" _-.()"), c); });
  return text;
}

/// Those with these names, in the order of the names.
std::vector<std::size_t> columns_of(const Words& header, const Words& names) {
  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    auto found = std::ranges::find(header, name);
    if (found == header.end())
      found = std::ranges::find(header, plain_heading(name), plain_heading);
    if (found != header.end()) columns.push_back(found - header.begin());
  }
  return columns;
}

std::optional<std::size_t> column_of(const Words& header, const Words& names) {
  const std::vector<std::size_t> columns = columns_of(header, names);
  return columns.empty() ? std::nullopt : std::optional(columns.front());
}

/// `key` is how a spec names the column.
std::vector<std::size_t> required_columns(const Words& header, const std::string& given,
                                          const Words& usual, std::string_view what,
                                          std::string_view key) {
  std::vector<std::size_t> columns = columns_of(header, given.empty() ? usual : Words{given});
  if (!columns.empty()) return columns;
  if (!given.empty()) throw InputError(unknown_name("column", given, header));
  throw InputError(
      fmt::format("the column of {} is missing: the header has {}, and none of {}; `{}` beside "
                  "`file` can name it",
                  what, printable(join(header, ", ")), join(usual, ", "), key));
}

/// Also one with spaces or the bars of Markdown between its cells.
Delimited read_any_table(const TextFile& file) {
  if (looks_like_json(file)) return table_from_json(file);
  if (has_separator(file)) return read_delimited(file);
  const bool bars = file.text.find('|') != std::string::npos;
  TextFile tabbed{file.path};
  for (const std::string_view line : split(file.text, '\n')) {
    for (const std::string_view cell :
         split(line.find_first_not_of("|-: ") == std::string_view::npos ? "" : line,
               bars ? '|' : ' ')) {
      if (bars || !cell.empty())
        tabbed.text.append(cell.substr(0, cell.size() - (cell.ends_with(':') ? 1 : 0)))
            .push_back('\t');
    }
    tabbed.text.push_back('\n');
  }
  return read_delimited(tabbed);
}

/// shoplab's name for "MAKESPAN", "Cmax" or "flow time"; any other text stays.
std::string objective_in(const std::string& cell) {
  static const std::map<std::string, std::string> others{
      {"cmax", "makespan"}, {"flowtime", "total_flowtime"}, {"tardiness", "total_tardiness"}};
  const Words names = names_of(all_objectives);
  const auto found = std::ranges::find(names, plain_heading(cell), plain_heading);
  return found != names.end()                   ? *found
         : others.contains(plain_heading(cell)) ? others.at(plain_heading(cell))
                                                : cell;
}

/// Those that name a row's problem. One that has other things in it means something else.
std::map<std::string, std::size_t> problem_columns(const Delimited& table) {
  std::map<std::string, std::size_t> columns;
  for (const std::string part : {"variant", "factories", "objective"}) {
    const auto column = column_of(table.rows.front().cells, {part});
    if (!column) continue;
    Words cells = table.column(*column, 1);
    std::erase(cells, "");
    const auto fitting = std::ranges::count_if(cells, [&](const std::string& cell) {
      return part == "factories" ? parse_integer(cell).has_value()
             : part == "variant" ? contains(variant_names, lower_case(cell))
                                 : find_named(objectives, objective_in(cell)) != nullptr;
    });
    if (fitting == std::ssize(cells) || (part == "objective" && fitting > 0))
      columns[part] = *column;
  }
  return columns;
}

Words names_in(std::string_view text) {
  const auto words = split(text, ' ');
  return {words.begin(), words.end()};
}

const Words usual_names = names_in(
    "name instance file instance_name filename problem path instances inst ins benchmark id");
const Words usual_best = names_in(
    "best_known ub upper_bound best bks optimum best_known_solution_value best_known_solution "
    "best_known_value best_known_makespan best_ub best_solution bs upper optimal opt makespan "
    "cmax");

/// Of an objective that is maximised, an upper bound is no value that anyone has reached.
const Words usual_highest = names_in(
    "best_known best bks optimum best_known_solution_value best_known_solution best_known_value "
    "best_solution bs optimal opt lb lower_bound best_lb lower");

Record cells_of(const Delimited& table, const Delimited::Row& row) {
  Record cells;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string& cell = row.cells[column];
    const std::string number = table.separator == ',' ? cell : replace_all(cell, ",", ".");
    const std::string& name = table.rows.front().cells[column];
    if (name.empty()) continue;
    cells.set(name, is_missing(cell)        ? Value()
                    : parse_integer(number) ? or_null(parse_integer(number))
                    : parse_real(number)    ? or_null(parse_real(number))
                                            : Value(cell));
  }
  return cells;
}

/// Rows that differ in a text are most likely of several methods, whose mean would be nobody's.
void require_replicates(const Record& first, const Record& other, const std::string& name_heading) {
  for (const auto& [heading, cell] : first) {
    const auto is_text = [](const Value& value) {
      return std::holds_alternative<std::string>(value);
    };
    if (heading == name_heading || !is_text(cell) || !is_text(other[heading]) ||
        cell == other[heading])
      continue;
    throw InputError(fmt::format(
        "{0} has a row already, with another {1}; choose one method's rows, as in where: \"{1} = "
        "'{2}'\", or take them all as replicates with where: \"true\"",
        in_quotes(to_text(other[name_heading])), printable(heading), printable(to_text(cell))));
  }
}

Record problem_in(const Delimited::Row& row, const std::map<std::string, std::size_t>& parts) {
  Record problem;
  for (const auto& [part, column] : parts) {
    const std::string& cell = row.cells[column];
    if (!cell.empty())
      problem.set(part, part == "factories" ? or_null(parse_integer(cell))
                                            : Value(objective_in(lower_case(cell))));
  }
  return problem;
}

std::optional<double> bound_in(const Delimited& table, const Delimited::Row& row,
                               std::optional<std::size_t> column) {
  if (!column || is_missing(row.cells[*column])) return std::nullopt;
  const auto value = parse_real(plain_number(row.cells[*column], table.separator));
  if (value && *value >= 0) return value;
  throw InputError(fmt::format("{} must be a number that is not negative, not {}",
                               table.rows.front().cells[*column], in_quotes(row.cells[*column])));
}

/// The columns that matter.
struct Places {
  std::size_t name = 0;
  std::vector<std::size_t> bests{};  ///< JSPLIB's table has either an optimum or two bounds
  std::optional<std::size_t> lower{};
  std::optional<std::size_t> jobs{};
  std::map<std::string, std::size_t> parts{};
};

Places places_in(const Delimited& table, const BoundsTable::Columns& columns) {
  const Words& header = table.rows.front().cells;
  Places places{
      .name = required_columns(header, columns.name, usual_names, "instance names", "name_column")
                  .front(),
      .bests =
          required_columns(header, columns.value, columns.maximises ? usual_highest : usual_best,
                           "best known values", "column"),
      .jobs = column_of(header, {"jobs", "n"}),
      .parts = problem_columns(table)};
  if (!columns.maximises)
    places.lower =
        columns.lower_bound.empty()
            ? column_of(header, {"lower_bound", "lb", "best_lb", "best_known_bound", "lower"})
            : required_columns(header, columns.lower_bound, {}, "", "").front();
  return places;
}

BoundsTable::Bounds bounds_in(const Delimited& table, const Delimited::Row& row,
                              const Places& places, const Location& where) {
  const auto number = [&](std::optional<std::size_t> column) {
    return bound_in(table, row, column);
  };
  const auto best = std::ranges::find_if(
      places.bests, [&](std::size_t column) { return !is_missing(row.cells[column]); });
  BoundsTable::Bounds bounds{best != places.bests.end() ? number(*best) : std::nullopt,
                             number(places.lower), number(places.jobs), where};
  if (row.cells[places.name].empty()) throw InputError("the instance's name is empty");
  if (table.rows.front().cells.back().empty() && parse_real(row.cells.back()))
    throw InputError(
        "this row has more numbers than the header has names; look for a comma in a number");
  return bounds;
}

}  // namespace

BoundsTable::BoundsTable(const TextFile& file, const Columns& columns)
    : maximises_(columns.maximises) {
  Delimited table = read_any_table(file);
  if (table.rows.empty()) throw InputError({file.path}, "found no table with a header");
  if (const Words& first = table.rows.front().cells;
      first.size() == 2 && parse_real(first[1]) && columns.value.empty())
    table.rows.insert(table.rows.begin(), {1, {"name", "best_known"}});
  const Places places =
      located({file.path, table.rows.front().line}, [&] { return places_in(table, columns); });
  for (const auto& [part, column] : places.parts) parts_.push_back(part);

  std::map<std::string, const Delimited::Row*> firsts;
  for (const Delimited::Row& row : std::span(table.rows).subspan(1)) {
    if (columns.keeps && !columns.keeps(cells_of(table, row))) continue;
    const Record problem = problem_in(row, places.parts);
    const std::string& name = row.cells[places.name];
    const std::filesystem::path path = replace_all(lower_case(name), "\\", "/");
    const auto [first, is_new] = firsts.try_emplace(path.string() + '\n' + to_text(problem), &row);
    Row entry{path.lexically_normal().parent_path(),
              path.filename(),
              {.where = {file.path, row.line}},
              problem};
    try {
      entry.bounds = bounds_in(table, row, places, entry.bounds.where);
      if (columns.value.empty() && entry.bounds.best_known &&
          entry.bounds.lower_bound > entry.bounds.best_known)
        throw InputError("the lower bound is above the best known value");
      if (!is_new && !columns.keeps && !columns.has_replicates)
        throw InputError(
            in_quotes(name) +
            " has a row already; of the rows that a `where` chooses, the best is taken");
      if (!is_new && !columns.keeps)
        require_replicates(cells_of(table, *first->second), cells_of(table, row),
                           table.rows.front().cells[places.name]);
    } catch (const InputError& error) {
      entry.fault = error.cause();
      faults_.emplace_back(entry.bounds.where, error.cause());
    }
    for (const std::string& key : std::set{entry.file, stem_of(path)}) rows_.emplace(key, entry);
  }
  if (columns.keeps && rows_.empty())
    throw InputError(fmt::format(
        "no row of {} meets `where`; its first is {}", file.path,
        printable(to_text(cells_of(table, table.rows[table.rows.size() > 1 ? 1 : 0])))));
}

const BoundsTable::Bounds* BoundsTable::find(std::string_view instance, std::string_view folder,
                                             const Record& problem) const {
  const std::vector<const Bounds*> rows = find_all(instance, folder, problem);
  const auto merit = [&](const Bounds* row) {
    return std::pair(!row->best_known, (maximises_ ? -1 : 1) * row->best_known.value_or(0));
  };
  return rows.empty() ? nullptr : std::ranges::min(rows, {}, merit);
}

std::vector<const BoundsTable::Bounds*> BoundsTable::find_all(std::string_view instance,
                                                              std::string_view folder,
                                                              const Record& problem) const {
  const std::string name = lower_case(instance);
  const std::string whole_folder = "/" + lower_case(folder);
  const auto fit = [&](const Row* row) {
    const bool in_folder = row->folder.empty() || whole_folder.ends_with("/" + row->folder);
    return std::tuple(in_folder, in_folder ? row->folder.size() : 0, row->file == name,
                      row->problem.size());
  };
  std::vector<const Row*> rows;
  for (auto [row, end] = rows_.equal_range(name); row != end; ++row) {
    const auto agrees = [&](const Field& part) {
      const Value& own = problem[part.name];
      return part.value ==
             (part.name == "objective" ? objective_in(lower_case(to_text(own))) : own);
    };
    if (std::ranges::all_of(row->second.problem, agrees)) rows.push_back(&row->second);
  }
  sort_stably(rows, std::greater(), fit);
  std::vector<const Bounds*> found;
  for (const Row* row : rows) {
    if (fit(row) != fit(rows[0])) break;
    if (std::tie(row->folder, row->file, row->problem) !=
        std::tie(rows[0]->folder, rows[0]->file, rows[0]->problem))
      throw InputError(rows[0]->bounds.where,
                       fmt::format("this row and another could both be that of the instance {}",
                                   in_quotes(instance)));
    if (!row->fault.empty()) throw InputError(row->bounds.where, row->fault);
    found.push_back(&row->bounds);
  }

  constexpr std::string_view suffix = "_gap";
  return found.empty() && name.ends_with(suffix) && name.size() > suffix.size()
             ? find_all(name.substr(0, name.size() - suffix.size()), folder, problem)
             : found;
}

bool BoundsTable::tells_apart(std::string_view part) const { return contains(parts_, part); }

}  // namespace shoplab
