#include "core/triage/report.h"

#include <fmt/core.h>

#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kValueLimit = 4000;

std::string prose(std::string_view text) {
  std::string escaped;
  for (char c : printable(text)) {
    if (contains("\\`*_[]<>#|~&!@", {&c, 1})) escaped += '\\';
    escaped += c == '\n' ? ' ' : c;
  }
  return escaped;
}

/// A fence longer than any run of backticks in the text cannot be closed by it.
std::string fenced(std::string_view text, std::string_view language = "text") {
  std::string fence = "```";
  while (contains(text, fence)) fence += '`';
  return fmt::format("{0}{1}\n{2}\n{0}\n\n", fence, language, trimmed(text));
}

std::string fullText(const Outcome& outcome) {
  if (outcome.returned()) return shortened(toText(outcome.value), kValueLimit);
  return outcome.raised() ? outcome.error + ": " + outcome.message : summaryOf(outcome) + "\n" + outcome.message;
}

std::string_view authorOf(const Side& side) {
  if (side.origin == "catalog") return "is model-written, and ships with the tool";
  if (side.origin == "model") return "was written by a language model";
  return side.origin == "search" ? "was found by search" : "was supplied by the tool's user";
}

}  // namespace

std::string reportMarkdown(const Finding& finding, const std::string& script, const Libraries& libraries) {
  const auto title = [&](const Side& side) { return prose(libraries.titleOf(side.library) + " " + side.version); };
  const Side& faulty = finding.sides[finding.faultySide()];
  std::string text = fmt::format("# {}: {}\n\n", prose(finding.api), prose(finding.reason));
  text += fmt::format("A {} in {}, ranked *{}*{}.\n\n",
                      finding.kind == FindingKind::IncorrectlyRejected ? "rejected input" : labelOf(finding.kind),
                      title(faulty), labelOf(finding.rank),
                      finding.suspect.empty() ? "; which side is wrong is not known" : "");
  text += "## Input\n\n" + fenced(shortened(toText(finding.input), kValueLimit));
  text += "## Observed\n\n" + fenced(fullText(faulty.outcome));
  text += "## Expected\n\n";
  const Side* reference = finding.referenceSide();
  if (reference != nullptr && reference->outcome.returned()) {
    text += fmt::format("What {}{} gives:\n\n", reference->source.empty() ? "" : "the same function in ",
                        title(*reference)) +
            fenced(fullText(reference->outcome));
  } else {
    text += finding.kind == FindingKind::IncorrectlyRejected ? "A result.\n\n" : "A result, or a Python exception.\n\n";
  }
  if (!finding.evidence.empty()) text += "## Evidence\n\n";
  for (const std::string& line : finding.evidence)
    text += "- " + prose(line) + (&line == &finding.evidence.back() ? "\n\n" : "\n");
  if (!finding.note.empty()) text += "## Note\n\n" + fenced(printable(finding.note));
  text += "## To reproduce\n\nThis is `repro.py`. It exits non-zero while the fault is there.\n\n" +
          fenced(script, "python");
  for (const Side& side : finding.sides) {
    if (side.source.empty()) continue;
    text += fmt::format("## The counterpart in {}\n\nIt {}.\n\n", title(side), authorOf(side)) +
            fenced(side.source, "python");
  }
  return text + "Found by differential testing with DLLens Workbench " DLLENS_VERSION ".\n";
}

}  // namespace dllens
