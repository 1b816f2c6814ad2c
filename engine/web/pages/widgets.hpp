// What several pages have. As in html.hpp, only a parameter named `html` goes in unescaped.

#pragma once

#include <map>
#include <span>
#include <string>

#include "shoplab/analysis/browsing/selection.hpp"
#include "shoplab/web/address.hpp"

namespace shoplab {

/// A file of engine/web/templates/, as filled_template gives it.
std::string web_template(std::string_view file,
                         const std::map<std::string_view, std::string>& values = {});

Address address_in(const std::string& experiment, std::string_view path);
Address address_of(const RunList& list, const RunList::Instance& instance);
/// The experiment may be empty.
Address address_of_run(const std::string& id, const std::string& experiment);

/// A factor's field in an address starts with this.
inline constexpr std::string_view level_prefix = "level.";
/// Throws InputError for a status that there is not.
RunFilter filter_in(const Address& address);

std::string error_html(std::string_view cause);

/// Names and values, without those that are empty.
std::string facts_html(const Record& facts);

/// A row of links, each a text and its URL.
std::string links_html(std::span<const std::pair<std::string, std::string>> links);

/// Each choice is a value and its text.
using Choices = std::vector<std::pair<std::string, std::string>>;
std::string choice_field(std::string_view label, std::string_view name, const Choices& choices,
                         std::string_view chosen);
std::string text_field(std::string_view label, std::string_view name, std::string_view value,
                       std::string_view hint = "");
/// One for each factor of the experiment that has few levels, or that the address sets.
std::string level_fields(const RunList& list, const Address& address);
/// It leads to the address, with the fields that are `kept` and those that the user fills in.
std::string form_html(const Address& address, const Words& kept, const std::string& html,
                      std::string_view button);

/// A page of a long list.
struct Paging {
  static constexpr std::size_t rows = 100;

  Paging(const Address& address, std::size_t all);
  /// "101 to 200 of 5,000 runs", with links to its neighbours.
  std::string html(const Address& address, std::string_view noun) const;

  std::size_t total;
  std::size_t first;
};

/// A label with what a reader must know of its method.
std::string marked_label(const StoredExperiment& experiment, int method);

/// These runs, each with a link to its page. With `sorting`, the headings lead to that address in
/// another order.
std::string runs_html(const RunList& list, const Selection& selection,
                      std::span<const Selection::Entry> entries, std::span<const RunColumn> columns,
                      const Address* sorting);
/// Those that tell something in this experiment.
std::vector<RunColumn> usual_columns(const StoredExperiment& experiment);

}  // namespace shoplab
