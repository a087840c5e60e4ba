#include "core/triage/report.h"

#include <fmt/core.h>

#include "core/llm/prompts.h"
#include "core/model/files.h"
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

std::string titleOf(const Side& side, const Libraries& libraries) {
  return prose(libraries.titleOf(side.library) + " " + side.version);
}

std::string bullets(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += "- " + prose(line) + "\n";
  return text + "\n";
}

std::string summarySection(const Finding& finding, const Libraries& libraries) {
  std::string text = fmt::format("{}: {}.", prose(finding.api), prose(finding.reason));
  if (!finding.conditions.empty()) text += " It happens " + prose(join(finding.conditions, "; ")) + ".";
  if (finding.suspect.empty()) text += " Which side is wrong is not known.";
  if (finding.faultySide() != 0)
    text += " The script runs the counterpart, which is built from " + titleOf(finding.sides[1], libraries) + ".";
  return text + "\n\n" + (finding.note.empty() ? "" : fenced(printable(finding.note)));
}

std::string resultsSection(const Finding& finding, const Libraries& libraries) {
  const std::string text = "**Input**\n\n" + fenced(shortened(toText(finding.input), kValueLimit)) +
                           "**Observed**\n\n" + fenced(fullText(finding.sides[finding.faultySide()].outcome)) +
                           "**Expected**\n\n";
  const Side* reference = finding.referenceSide();
  if (reference == nullptr || !reference->outcome.returned())
    return text + (finding.kind == FindingKind::IncorrectlyRejected ? "A result." : "A result, or a Python exception.");
  return text + fenced(fullText(reference->outcome)) +
         fmt::format("That is what {}{} gives.", reference->source.empty() ? "" : "the same function in ",
                     titleOf(*reference, libraries));
}

std::string whySection(const Finding& finding, const Libraries& libraries) {
  std::string text;
  if (!finding.evidence.remarks.empty()) {
    text = (finding.kind == FindingKind::IncorrectResult && finding.rank == Rank::LikelyBug
                ? "**Why the expected result is right**\n\n"
                : "**Evidence**\n\n") +
           bullets(finding.evidence.remarks);
  }
  for (const Side& side : finding.sides) {
    if (side.source.empty()) continue;
    if (side.library == finding.sides[0].library) {
      text += fmt::format("<details><summary>The code for {}</summary>\n\n{}</details>\n\n",
                          &side == &finding.sides[finding.faultySide()] ? "the observed result" : "another result",
                          fenced(side.source, "python"));
    } else {
      text += fmt::format("<details><summary>The counterpart in {}</summary>\n\nIt {}.\n\n{}</details>\n\n",
                          titleOf(side, libraries), authorOf(side), fenced(side.source, "python"));
    }
  }
  return text;
}

std::string versionsSection(const Finding& finding, const Libraries& libraries, const ReportFacts& facts) {
  const Side& faulty = finding.sides[finding.faultySide()];
  std::vector<std::string> lines;
  for (const Release& release : facts.history)
    lines.push_back(libraries.titleOf(faulty.library) + " " + release.version + ": " + labelOf(release.presence));
  if (lines.size() < 2) lines = {libraries.titleOf(faulty.library) + " " + faulty.version};
  if (!facts.python.empty()) lines.push_back("Python " + facts.python + " on " + facts.platform);
  return bullets(lines);
}

std::string disclosureOf(const Finding& finding, const ReportFacts& facts) {
  std::string text =
      "A tool found this and drafted this report: DLLens Workbench " DLLENS_VERSION ", by differential testing.";
  const Side* other = finding.sides.size() > 1 ? &finding.sides[1] : nullptr;
  if (other != nullptr && other->library != finding.sides[0].library)
    text += fmt::format(" The counterpart that it compared with {}.", authorOf(*other));
  return text + " " + prose(facts.check);
}

std::string nightlyAnswer(const ReportFacts& facts) {
  std::string answer = "No";
  for (const Release& release : facts.history) {
    if (!contains(release.version, "dev")) continue;
    answer = release.reproduces ? "Yes" : "No: it is not in " + prose(release.version);
  }
  return answer;
}

}  // namespace

std::string reportMarkdown(const Finding& finding, const std::string& script, const Libraries& libraries,
                           const ReportFacts& facts) {
  const Side& faulty = finding.sides[finding.faultySide()];
  Fields fields{{"title", prose(finding.api) + ": " + prose(finding.reason)},
                {"summary", summarySection(finding, libraries)},
                {"results", resultsSection(finding, libraries)},
                {"why", whySection(finding, libraries)},
                {"script", fenced(script, "python")},
                {"log", fenced(printable(facts.log.empty() ? fullText(faulty.outcome) : facts.log))},
                {"version", prose(faulty.version)},
                {"versions", versionsSection(finding, libraries, facts)},
                {"nightly", nightlyAnswer(facts)},
                {"python", prose(facts.python)},
                {"platform", prose(facts.platform)},
                {"disclosure", disclosureOf(finding, facts)}};
  for (auto& [name, text] : fields) text = std::string(trimmed(text));
  fields["private"] = finding.kind == FindingKind::Crash && !faulty.outcome.raised()
                          ? "<!-- A crash may be a vulnerability. If this one could be, report it privately, as the "
                            "project's SECURITY.md says. -->\n\n"
                          : "";
  const std::string folder = resourceFolder() + "/reports";
  const std::string& library = libraries.named(faulty.library).name;
  std::error_code ignored;
  const bool ownForm =
      finding.suspect != kCounterpartSuspect && std::filesystem::exists(folder + "/" + library + ".txt", ignored);
  return Prompts({folder}).fill(ownForm ? library : "other", fields);
}

}  // namespace dllens
