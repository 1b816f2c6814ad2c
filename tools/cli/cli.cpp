#include "shoplab/cli/cli.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/provenance.hpp"

namespace shoplab {
namespace {

std::vector<Command> all_commands() {
  return {run_command(),     tune_command(),   report_command(), query_command(),
          compare_command(), serve_command(),  solve_command(),  generate_command(),
          check_command(),   show_command(),   replay_command(), verify_command(),
          status_command(),  list_command(),   new_command(),    schema_command(),
          merge_command(),   export_command(), forget_command(), submit_command()};
}

CLI::Option* declare(CLI::App& app, const Option& option, bool* flag) {
  return app.add_flag(option.name, *flag, option.help);
}

CLI::Option* declare(CLI::App& app, const Option& option, std::vector<std::string>* texts) {
  CLI::Option* declared = app.add_option(option.name, *texts, option.help);
  return option.name.starts_with('-') ? declared->allow_extra_args(false) : declared;
}

CLI::Option* declare(CLI::App& app, const Option& option, std::string* text) {
  const auto take = [&option, text](const std::string& given) {
    *text = option.choices.empty()
                ? given
                : to_text(parse_value({option.name, type::Choice{option.choices}}, given));
  };
  return app.add_option_function<std::string>(option.name, take, option.help)
      ->type_name(option.choices.empty() ? "TEXT" : join(option.choices, "|"))
      ->default_str(*text);
}

CLI::Option* declare(CLI::App& app, const Option& option, Option::Number number) {
  const auto take = [&option, number](const std::string& given) {
    const Value value = parse_value({option.name, type::Integer{number.min, number.max}}, given);
    *number.value = static_cast<int>(std::get<std::int64_t>(value));
  };
  return app.add_option_function<std::string>(option.name, take, option.help)->type_name("N");
}

/// The parser's own answer to a mistyped word names neither the word's kind nor the right one.
void refuse_leftovers(const CLI::App& app, const std::vector<Command>& commands,
                      const Command* chosen) {
  const std::vector<std::string> left = app.remaining(true);
  if (left.empty()) return;
  const std::string& word = left.front();
  if (chosen == nullptr) throw InputError(unknown_name("command", word, names_of(commands)));
  std::vector<std::string> options{"--db", "--help"};
  for (const Option& option : chosen->options) {
    if (option.name.starts_with('-')) options.push_back(option.name);
  }
  if (word.starts_with('-'))
    throw InputError(unknown_name("option", word.substr(0, word.find('=')), options));
  throw InputError(in_quotes(word) + " is one argument too many; see `shoplab " + chosen->name +
                   " --help`");
}

/// A second method of one name would be served the first one's stored runs.
void refuse_repeats(Words names) {
  std::ranges::sort(names);
  if (const auto twice = std::ranges::adjacent_find(names); twice != names.end()) {
    throw std::logic_error("the catalog has " + in_quotes(*twice) + " twice");
  }
}

void make_distinct(auto& entries) {
  const Words names = names_of(entries);
  std::erase_if(entries, [&](const auto& entry) {
    return entry.gives_way && std::ranges::count(names, entry.name) > 1;
  });
  refuse_repeats(names_of(entries));
}

Catalog with_distinct_names(Catalog catalog) {
  make_distinct(catalog.methods);
  make_distinct(catalog.generators);
  return catalog;
}

Exit parse_and_run(int argc, const char* const* argv, const Catalog& catalog) {
  const std::vector<Command> commands = all_commands();
  Context context{catalog, "results/results.sqlite"};
  const Option database{"--db", &context.database, "the database"};
  const Provenance build = provenance(0);

  CLI::App app("Computational studies in shop scheduling.", "shoplab");
  app.set_version_flag("--version", "shoplab " + build.version + " (" + build.commit + ")");
  app.require_subcommand(0, 1)->allow_extras();
  declare(app, database, &context.database);
  for (const Command& command : commands) {
    CLI::App& sub = *app.add_subcommand(command.name, command.summary);
    for (const Option& option : command.options) {
      std::visit([&](auto target) { return declare(sub, option, target); }, option.target)
          ->required(option.required);
    }
    declare(sub, database, &context.database);
  }
  // The parser gives what follows `--` to the wrong command.
  const auto* const mark = std::find(argv, argv + argc, std::string_view("--"));
  const Words passed_on(std::min(mark + 1, argv + argc), argv + argc);
  try {
    app.parse(static_cast<int>(mark - argv), argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit::success : Exit::bad_input;
  }

  const auto parsed = app.get_subcommands();
  const Command* chosen =
      parsed.empty() ? nullptr : find_named(commands, parsed.front()->get_name());
  refuse_leftovers(app, commands, chosen);
  if (chosen == nullptr) {
    std::cerr << app.help();
    return Exit::bad_input;
  }
  context.database_is_given = app.count("--db") + parsed.front()->count("--db") > 0;
  if (!passed_on.empty()) {
    const auto takes_more = [](const Option& option) {
      return std::holds_alternative<Words*>(option.target) && !option.name.starts_with('-');
    };
    const auto rest = std::ranges::find_if(chosen->options, takes_more);
    if (rest == chosen->options.end()) throw InputError(chosen->name + " takes nothing after --");
    std::ranges::copy(passed_on, std::back_inserter(*std::get<Words*>(rest->target)));
  }
  const Exit status = chosen->run(context);
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
  return status;
}

}  // namespace

int run_command_line(int argc, const char* const* argv, const Catalog& catalog) {
  Exit status = Exit::fault;
  try {
    status = parse_and_run(argc, argv, with_distinct_names(catalog));
  } catch (const InputError& error) {
    std::cerr << (error.where().file.empty() ? "shoplab: " : "") << error.what() << '\n';
    status = Exit::bad_input;
  } catch (const Interrupted&) {
    status = Exit::interrupted;
  } catch (const std::bad_alloc&) {
    std::cerr << "shoplab: out of memory; what was stored is safe\n";
  } catch (const std::exception& error) {
    std::cerr << "shoplab: " << error.what() << '\n';
  }
  return static_cast<int>(status);
}

}  // namespace shoplab
