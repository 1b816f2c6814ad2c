#include "shoplab/web/pages/widgets.hpp"

#include <fmt/format.h>

#include "shoplab/analysis/labels.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/report/runs/run_view.hpp"
#include "shoplab/report/templates.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> web_templates();
}

std::string web_template(std::string_view file,
                         const std::map<std::string_view, std::string>& values) {
  return filled_template(embedded::web_templates(), file, values);
}

Address address_in(const std::string& experiment, std::string_view path) {
  return {std::string(path), {{"experiment", experiment}}};
}

Address address_of(const RunList& list, const RunList::Instance& instance) {
  return address_in(list.experiment.name, "/instance").with("name", instance.name);
}

Address address_of_run(const std::string& id, const std::string& experiment) {
  return address_in(experiment, "/runs/" + id);
}

RunFilter filter_in(const Address& address) {
  RunFilter filter{.methods = address.all("method"),
                   .name_part = std::string(trim(address["instance"])),
                   .levels = address.starting_with(level_prefix),
                   .where = std::string(trim(address["where"])),
                   .quantity = std::string(trim(address["show"]))};
  if (const std::string status = address["status"]; !status.empty())
    filter.status = status_named(
        spelled_as_in(Words(status_names.begin(), status_names.end()), status, "status"));
  return filter;
}

std::string error_html(std::string_view cause) {
  return fmt::format("<p class=\"error\" role=\"alert\">{}</p>\n", html_text(cause));
}

std::string facts_html(const Record& facts) {
  std::string html;
  for (const Field& fact : facts) {
    if (const std::string text = field_text(fact); !text.empty())
      html += element("dt", fact.name) + element("dd", text);
  }
  return html.empty() ? "" : fmt::format("<dl class=\"facts\">\n{}</dl>\n", html);
}

std::string links_html(std::span<const std::pair<std::string, std::string>> links) {
  std::string html;
  for (const auto& [text, url] : links) html += link_html(url, text) + '\n';
  return fmt::format("<p class=\"links\">\n{}</p>\n", html);
}

std::string choice_field(std::string_view label, std::string_view name, const Choices& choices,
                         std::string_view chosen) {
  std::string options;
  for (const auto& [value, text] : choices)
    options += fmt::format("<option value=\"{}\"{}>{}</option>\n", html_text(value),
                           value == chosen ? " selected" : "", html_text(text));
  return fmt::format("<label><span>{}</span><select name=\"{}\">\n{}</select></label>\n",
                     html_text(label), html_text(name), options);
}

std::string text_field(std::string_view label, std::string_view name, std::string_view value,
                       std::string_view hint) {
  return fmt::format(
      "<label><span>{}</span><input name=\"{}\" value=\"{}\" placeholder=\"{}\" "
      "spellcheck=\"false\"></label>\n",
      html_text(label), html_text(name), html_text(value), html_text(hint));
}

std::string level_fields(const RunList& list, const Address& address) {
  constexpr int most_levels = 40;
  const Record given = address.starting_with(level_prefix);
  Words factors = names_of(given);
  for (const auto& [factor, levels] : list.experiment.axes) {
    if (as_number(levels) <= most_levels) add_once(factors, factor);
  }
  std::ranges::sort(factors);
  std::string html;
  for (const std::string& factor : factors) {
    Choices choices{{"", "any"}};
    const auto offer = [&](const Value& level) {
      if (!is_null(level)) add_once(choices, {to_text(level), to_text(level)});
    };
    offer(given[factor]);
    Value last;
    for (const RunList::Instance& instance : list.instances) {
      if (choices.size() > most_levels) break;
      if (const Value level = list.level(instance, factor); level != last) offer(last = level);
    }
    sort_stably(choices, {}, [](const auto& choice) { return parse_real(choice.first); });
    html +=
        choice_field(factor, std::string(level_prefix) + factor, choices, to_text(given[factor]));
  }
  return html;
}

std::string form_html(const Address& address, const Words& kept, const std::string& html,
                      std::string_view button) {
  std::string hidden;
  for (const auto& [name, value] : address.fields) {
    if (contains(kept, name))
      hidden += fmt::format("<input type=\"hidden\" name=\"{}\" value=\"{}\">\n", html_text(name),
                            html_text(value));
  }
  return fmt::format("<form class=\"fields\" action=\"{}\">\n{}{}{}</form>\n",
                     html_text(address.path), hidden, html, element("button", button));
}

Paging::Paging(const Address& address, std::size_t all)
    : total(all),
      first(std::min<std::size_t>(address.number("page", 1, INT32_MAX).value_or(1) - 1,
                                  (std::max<std::size_t>(all, 1) - 1) / rows) *
            rows) {}

std::string Paging::html(const Address& address, std::string_view noun) const {
  const auto count = static_cast<std::int64_t>(total);
  const std::size_t page = first / rows + 1;
  std::string html = element(
      "span",
      total <= rows
          ? counted(count, noun)
          : fmt::format("{} to {} of {}", with_commas(static_cast<std::int64_t>(first) + 1),
                        with_commas(static_cast<std::int64_t>(std::min(first + rows, total))),
                        counted(count, noun)));
  if (page > 1) html += link_html(address.with("page", std::to_string(page - 1)).url(), "Previous");
  if (first + rows < total)
    html += link_html(address.with("page", std::to_string(page + 1)).url(), "Next");
  return fmt::format("<p class=\"links\">{}</p>\n", html);
}

std::string marked_label(const StoredExperiment& experiment, int method) {
  return marked_label(experiment.methods[method], experiment.unchecked, experiment.clairvoyant);
}

}  // namespace shoplab
