#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/session/campaigns/sweep.h"

namespace dllens::cli {

int sweep(const Context& context, const std::string& api, const SweepFlags& flags) {
  SweepOptions options{.operand = flags.operand, .exhaustive = flags.exhaustive, .workers = flags.workers};
  for (const std::string& name : flags.dtypes) {
    if (!dtypeNamed(name)) throw UsageError("there is no dtype '" + name + "'");
    options.dtypes.push_back(dtypeNamed(name).value());
  }
  try {
    if (!flags.input.empty()) options.input = parseCase(flags.input);
  } catch (const SyntaxError& error) {
    throw UsageError(fmt::format("in the input, at column {}: {}", error.offset() + 1, error.what()));
  }
  const Environment environment = context.environment();
  std::vector<ErrorMap> maps;
  watch([&](Monitor& monitor) {
    maps = sweepApi(context.session, environment, findApi(context.session, environment, api, monitor.stop()), options,
                    monitor);
  });
  if (!flags.plot.empty()) writeFile(flags.plot, svgOf(maps));
  Json json = Json::array();
  for (const ErrorMap& map : maps) {
    Json intervals = Json::array();
    std::vector<Words> rows;
    for (const ErrorMap::Interval& each : map.intervals()) {
      intervals.push_back({{"fault", nameOf(each.fault)},
                           {"from", each.from},
                           {"to", each.to},
                           {"count", each.count},
                           {"actual", each.actual},
                           {"expected", each.expected}});
      rows.push_back({"  " + std::string(nameOf(each.fault)), each.from + " to " + each.to,
                      counted(each.count, "value"), "first " + each.actual + " for " + each.expected});
    }
    json.push_back({{"api", map.api},
                    {"operand", map.operand},
                    {"dtype", nameOf(map.dtype)},
                    {"exhaustive", map.exhaustive},
                    {"compared", map.compared()},
                    {"summary", map.summary()},
                    {"intervals", intervals}});
    if (context.json) continue;
    say(fmt::format("{} as {}: {}", map.operand, nameOf(map.dtype), map.summary()));
    printTable(rows);
  }
  if (context.json) print(json);
  return kDone;
}

}  // namespace dllens::cli
