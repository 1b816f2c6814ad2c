#include "shoplab/formats/tables/table_words.hpp"

#include <algorithm>
#include <cctype>
#include <initializer_list>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/delimited.hpp"

namespace shoplab {
namespace {

using Vocabulary = std::initializer_list<std::string_view>;

const Vocabulary job_words{"job",     "jobs",     "order",   "orders", "task",    "tasks",
                           "item",    "part",     "product", "tarefa", "tarefas", "tarea",
                           "trabajo", "trabalho", "pedido",  "ordem",  "auftrag"};
const Vocabulary machine_words{"machine",   "machines", "stage",    "stages",
                               "operation", "station",  "máquina",  "maquina",
                               "maschine",  "operação", "operación"};
const Vocabulary label_words{"id", "no", "nr", "num", "number", "name", "index", "sku"};
const Vocabulary summary_words{"total", "totals", "subtotal", "sum",  "average", "avg",   "mean",
                               "summe", "gesamt", "suma",     "soma", "somme",   "totale"};

/// In lower case. A word ends where a digit meets a letter, and before a capital that follows a
/// small letter.
Words words_of(const std::string& cell) {
  Words words;
  unsigned char previous = ' ';
  const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c >= 0x80; };
  for (const unsigned char c : cell) {
    if (in_word(c)) {
      if (!in_word(previous) || (std::isdigit(c) != 0) != (std::isdigit(previous) != 0) ||
          (std::isupper(c) != 0 && std::islower(previous) != 0))
        words.emplace_back();
      words.back().push_back(static_cast<char>(std::tolower(c)));
    }
    previous = c;
  }
  return words;
}

bool has_any(const std::string& cell, Vocabulary vocabulary) {
  return std::ranges::any_of(words_of(cell),
                             [&](const std::string& word) { return contains(vocabulary, word); });
}

/// Some of its words are from `main`, and any others from `more`.
bool consists_of(const std::string& cell, Vocabulary main, Vocabulary more) {
  return has_any(cell, main) && std::ranges::all_of(words_of(cell), [&](const std::string& word) {
           return contains(main, word) || contains(more, word);
         });
}

bool is_numbered(const std::string& cell, Vocabulary vocabulary) {
  const Words words = words_of(cell);
  return words.size() == 2 && contains(vocabulary, words[0]) && parse_integer(words[1]);
}

}  // namespace

bool heads_jobs(const std::string& cell) {
  const std::string text = lower_case(cell);
  const std::string before_slash = text.substr(0, text.find_first_of("/\\"));  // "job / machine"
  return consists_of(cell, job_words, label_words) || consists_of(cell, label_words, {}) ||
         contains(job_words, trim(before_slash)) || text == "jobid" || text == "job code" ||
         text.starts_with("unnamed: ");  // the last is the index of pandas
}

bool heads_machines(const std::string& cell) {
  return consists_of(cell, machine_words,
                     {"id", "no", "nr", "num", "number", "name", "index", "da", "de"});
}

bool heads_due_dates(const std::string& cell) {
  return lower_case(cell).starts_with("due") || has_any(cell, {"due", "deadline", "deadlines"});
}

bool heads_remarks(const std::string& cell) {
  return has_any(cell, {"note", "notes", "comment", "comments", "remark", "remarks", "description",
                        "customer"});
}

bool heads_other_numbers(const std::string& cell) {
  return has_any(cell, summary_words) ||
         has_any(cell, {"release", "releases", "releasedate", "weight", "weights", "priority",
                        "quantity", "qty", "setup"});
}

bool heads_instances(const std::string& cell) {
  return consists_of(cell, {"ins", "inst", "instance", "instances", "file", "filename"},
                     label_words);
}

bool heads_results(const std::string& cell) {
  return has_any(cell, {"ub", "lb", "bks", "best", "bound", "optimum", "optimal", "makespan",
                        "cmax", "objective"});
}

bool names_a_job(const std::string& cell) { return is_numbered(cell, {"j", "job"}); }

bool names_a_machine(const std::string& cell) {
  return is_numbered(cell, {"m", "machine", "stage"});
}

bool names_a_summary(const std::string& cell) {
  return contains(Vocabulary{"all", "capacity", "machines"}, lower_case(cell)) ||
         consists_of(cell, summary_words,
                     {"grand", "sub", "time", "times", "load", "work", "per", "machine", "min",
                      "minutes", "hours", "geral"});
}

bool is_remark(const std::string& cell) {
  // Of the bytes that open a character in UTF-8, those left out open signs and full-width digits.
  const auto is_letter = [](unsigned char c) {
    return std::isalpha(c) != 0 || (c >= 0xC3 && c < 0xEF && c != 0xE2);
  };
  return std::ranges::count_if(cell, is_letter) > 1 &&
         cell.find_first_of("#0123456789") == std::string::npos && !is_missing(cell);
}

}  // namespace shoplab
