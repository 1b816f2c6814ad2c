#include "shoplab/web/site.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/names.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/report/templates.hpp"
#include "shoplab/web/pages/widgets.hpp"

namespace shoplab {
namespace {

struct Route {
  std::string_view name;  ///< its path
  Page (*page)(Visit&);
  std::string_view tab{};  ///< for a page of an experiment
};

constexpr auto routes = std::to_array<Route>({{"/", experiments_page},
                                              {"/summary", summary_page, "Summary"},
                                              {"/report", report_page, "Report"},
                                              {"/runs", runs_page, "Runs"},
                                              {"/instances", instances_page, "Instances"},
                                              {"/instance", instance_page},
                                              {"/pair", pair_page},
                                              {"/sql", sql_page}});

std::string tabs_html(const Page& page, const Address& address) {
  if (page.experiment.empty()) return "";
  std::string tabs = element("strong", page.experiment);
  for (const Route& route : routes) {
    if (route.tab.empty()) continue;
    tabs += fmt::format("<a href=\"{}\"{}>{}</a>\n",
                        html_text(address_in(page.experiment, route.name).url()),
                        route.name == address.path ? " aria-current=\"page\"" : "", route.tab);
  }
  return fmt::format("<nav class=\"tabs\" aria-label=\"Experiment\">\n{}</nav>\n", tabs);
}

Reply framed(const Page& page, const Address& address, const std::string& database,
             bool is_behind) {
  return {
      page.status, "text/html",
      web_template(
          "site.html",
          {{"title", html_text(page.title)},
           {"database", html_text(std::filesystem::path(database).filename().string())},
           {"style", filled_template("page.css") + web_template("site.css")},
           {"tabs", tabs_html(page, address)},
           {"live", page.is_live || is_behind ? " data-live" : ""},
           {"lag",
            is_behind
                ? element("p", "This page is catching up with the database, and follows by itself.",
                          "note lag")
                : ""},
           {"body", page.html}})};
}

Page trouble_page(int status, const std::string& title, std::string_view cause) {
  return {.title = title, .html = error_html(cause), .status = status};
}

}  // namespace

Reply plain_reply(int status, const std::string& text) {
  return {status, "text/plain", text + '\n'};
}

Site::Site(const std::string& database, const Catalog& catalog, const StopFlag& stop)
    : holdings_{{database, catalog}, catalog, stop} {}

void Site::warm_up() {
  Visit visit(holdings_, {"/"});
  for (const std::string& experiment : experiment_names(visit.db())) {
    if (!holdings_.stop) visit.run_list(experiment, true);
  }
}

Reply Site::answer(const Address& address) {
  if (address.path == "/site.js") return {200, "text/javascript", web_template("site.js")};
  Page page;
  bool is_behind = false;
  try {
    Visit visit(holdings_, address);
    if (address.path == "/sql.csv") return csv_reply(visit);
    if (const Route* route = find_named(routes, address.path)) {
      page = route->page(visit);
    } else if (address.path.starts_with("/runs/")) {
      page = run_page(visit);
    } else {
      page = trouble_page(404, "Not found", "There is no such page.");
    }
    is_behind = visit.is_behind();
  } catch (const NotReady&) {
    page = {.title = "One moment", .experiment = address["experiment"], .status = 202};
    is_behind = true;
  } catch (const InputError& error) {
    page = trouble_page(address.path.starts_with("/runs/") ? 404 : 400, "This cannot be shown",
                        error.what());
  } catch (const std::exception& error) {
    page = trouble_page(500, "This cannot be shown", error.what());
  }
  return framed(page, address, holdings_.database.path(), is_behind);
}

}  // namespace shoplab
