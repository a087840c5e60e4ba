#include "core/session/overview/tour.h"

#include <fmt/core.h>

#include <charconv>

#include "core/model/files.h"
#include "core/model/text.h"

namespace dllens {
namespace {

std::string& fieldOf(TourStep& step, const std::string& key) {
  static const std::map<std::string, std::string TourStep::*> kFields{
      {"title", &TourStep::title},   {"lesson", &TourStep::lesson}, {"target", &TourStep::target},
      {"button", &TourStep::button}, {"found", &TourStep::found},   {"nothing", &TourStep::nothing}};
  const auto found = kFields.find(key);
  if (found == kFields.end()) throw Error("a step has no '" + key + "'");
  return step.*found->second;
}

/// `open` is the text that an indented line goes on with.
void take(const std::string& line, Tour& tour, std::string*& open) {
  const std::string text(trimmed(line));
  if (text.empty() || line.starts_with('#')) return;
  if (line.starts_with(' ') && open != nullptr) {
    *open += " " + text;
    return;
  }
  open = nullptr;
  if (text.starts_with('[') && text.ends_with(']')) {
    const auto stage = named<TourStage>(text.substr(1, text.size() - 2));
    if (!stage) throw Error("there is no stage " + text);
    tour.steps.push_back({*stage});
    return;
  }
  const size_t colon = text.find(':');
  if (colon == std::string::npos) throw Error("expected 'key: text' or '[stage]'");
  const std::string key = text.substr(0, colon);
  const std::string value(trimmed(std::string_view(text).substr(colon + 1)));
  if (!tour.steps.empty()) {
    open = &fieldOf(tour.steps.back(), key);
    *open = value;
  } else if (key == "api") {
    tour.api = value;
  } else if (key == "seconds") {
    std::from_chars(value.data(), value.data() + value.size(), tour.seconds);
  } else {
    throw Error("a tour has no '" + key + "'");
  }
}

}  // namespace

Tour parseTour(const std::string& text) {
  Tour tour;
  std::string* open = nullptr;
  const std::vector<std::string> lines = split(text, '\n');
  for (size_t i = 0; i < lines.size(); ++i) {
    try {
      take(lines[i], tour, open);
    } catch (const Error& error) {
      throw Error(fmt::format("line {}: {}", i + 1, error.what()));
    }
  }
  if (tour.api.empty() || tour.seconds <= 0 || tour.steps.empty())
    throw Error("a tour needs an api, a number of seconds and a step");
  return tour;
}

Tour shippedTour() {
  const std::string file = resourceFolder() + "/tour.txt";
  const std::string text = readText(file);
  try {
    return parseTour(text);
  } catch (const Error& error) {
    throw Error(file + ": " + error.what());
  }
}

std::string TourFacts::fill(const std::string& text) const {
  std::string filled;
  for (size_t at = 0; at < text.size();) {
    const size_t close = text[at] == '{' ? text.find('}', at) : std::string::npos;
    const auto field = close == std::string::npos ? fields.end() : fields.find(text.substr(at + 1, close - at - 1));
    filled += field != fields.end() ? field->second : text.substr(at, 1);
    at = 1 + (field != fields.end() ? close : at);
  }
  return filled;
}

std::string TourFacts::outcomeOf(const TourStep& step) const {
  const auto result = results.find(step.stage);
  return result == results.end() ? "" : fill(result->second ? step.found : step.nothing);
}

}  // namespace dllens
