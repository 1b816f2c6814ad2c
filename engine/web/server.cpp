#include "shoplab/web/server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <thread>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/web/site.hpp"

namespace shoplab {
namespace {

constexpr const char* loopback = "127.0.0.1";
constexpr int usual_port = 8765;

/// With any port, since ssh may forward another one.
bool is_this_machine(const std::string& host) {
  const std::size_t colon = host.find(':', host.starts_with('[') ? host.find(']') : 0);
  return contains(Words{loopback, "localhost", "[::1]"}, lower_case(host.substr(0, colon))) &&
         (colon == std::string::npos ||
          host.find_first_not_of("0123456789", colon + 1) == std::string::npos);
}

/// Any site that the user visits can have the browser send a request here, even under a name of
/// its own that it has pointed at this machine. It may link to a page, and do no more.
bool is_from_elsewhere(const httplib::Request& request) {
  const std::string host = request.get_header_value("Host");
  if (request.get_header_value_count("Host") != 1 || !is_this_machine(host)) return true;
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return true;
  return request.get_header_value("Sec-Fetch-Site").ends_with("-site") &&
         request.get_header_value("Sec-Fetch-Dest") != "document";
}

Reply reply_to(Site& site, const httplib::Request& request) {
  if (is_from_elsewhere(request))
    return plain_reply(
        403, "shoplab answers only at 127.0.0.1 or localhost, and only to its own pages.");
  if (request.method != "GET" && request.method != "HEAD")
    return plain_reply(405, "shoplab's pages can only be read.");
  return site.answer({request.path, {request.params.begin(), request.params.end()}});
}

void send(Reply reply, httplib::Response& response) {
  response.status = reply.status;
  if (!reply.file_name.empty())
    response.set_header("Content-Disposition", "attachment; filename=" + reply.file_name);
  // The library would compress a plain body, which takes it longer than the page took.
  const auto body = std::make_shared<std::string>(std::move(reply.body));
  response.set_content_provider(
      body->size(), reply.type + "; charset=utf-8",
      [body](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        const std::string_view part =
            std::string_view(*body).substr(std::min(offset, body->size()), length);
        return !part.empty() && sink.write(part.data(), part.size());
      });
}

void configure(httplib::Server& server, Site& site) {
  using Handled = httplib::Server::HandlerResponse;
  // The library's default lets a second server share the port, and so take half of the requests.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
  });
  // The body of a refused request is never read, and must not pass for the next request.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(2);
  server.set_tcp_nodelay(true);
  server.set_default_headers(
      {{"Content-Security-Policy",
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "no-referrer"},
       {"Cache-Control", "no-cache"}});
  server.set_pre_routing_handler(
      [&site](const httplib::Request& request, httplib::Response& response) {
        send(reply_to(site, request), response);
        return Handled::Handled;
      });
  server.set_error_handler(httplib::Server::HandlerWithResponse(
      [](const httplib::Request& /*request*/, httplib::Response& response) {
        if (response.status != 414) return Handled::Unhandled;
        response.set_content(
            "This address is too long. Put long SQL into a file for `shoplab query`.\n",
            "text/plain");
        return Handled::Handled;
      }));
}

int bind_port(httplib::Server& server, std::optional<int> wanted) {
  const int first = wanted.value_or(usual_port);
  if (first != 0 && server.bind_to_port(loopback, first)) return first;
  const int any = wanted.value_or(0) == 0 ? server.bind_to_any_port(loopback) : -1;
  if (any > 0) return any;
  throw InputError(fmt::format(
      "cannot listen on port {} of {}; choose another with --port, or any with --port 0", first,
      loopback));
}

}  // namespace

void serve(const std::string& database, const Catalog& catalog, std::optional<int> port,
           const StopFlag& stop, const std::function<void(const std::string&)>& ready) {
  Site site(database, catalog, stop);
  httplib::Server server;
  configure(server, site);
  const int bound = bind_port(server, port);
  site.warm_up();
  ready(fmt::format("http://{}:{}/", loopback, bound));
  const std::jthread watch([&](const std::stop_token& ended) {
    for (; !ended.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
      if (stop && server.is_running()) return server.stop();
    }
  });
  server.listen_after_bind();
}

}  // namespace shoplab
