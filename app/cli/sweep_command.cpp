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
  if (!flags.input.empty()) options.input = parseInput(flags.input);
  const Environment environment = context.environment();
  std::vector<ErrorMap> maps;
  watch([&](Monitor& monitor) {
    maps = sweepApi(context.session, environment, findApi(context.session, environment, api, monitor.stop()), options,
                    monitor);
  });
  if (!flags.plot.empty()) writeFile(flags.plot, svgOf(maps));
  if (context.json) {
    Json json = Json::array();
    for (const ErrorMap& map : maps) json.push_back(toJson(map));
    print(json);
    return kDone;
  }
  for (const ErrorMap& map : maps) {
    std::vector<Words> rows;
    for (const ErrorMap::Interval& each : map.intervals()) {
      rows.push_back({"  " + std::string(nameOf(each.fault)), each.from + " to " + each.to,
                      counted(each.count, "value"), "first " + each.actual + " for " + each.expected});
    }
    say(fmt::format("{} as {}: {}", map.operand, nameOf(map.dtype), map.summary()));
    printTable(rows);
  }
  return kDone;
}

}  // namespace dllens::cli
