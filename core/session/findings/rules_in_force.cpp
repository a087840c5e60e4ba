#include "core/session/findings/rules_in_force.h"

#include "core/referee/rules.h"
#include "core/session/settings/folders.h"

namespace dllens {

std::string userRulesFile() { return configFolder() + "/triage.txt"; }

std::shared_ptr<const Rulebook> rulesInForce(const std::string& file) {
  std::error_code ignored;
  if (file.empty() && !std::filesystem::exists(userRulesFile(), ignored)) return Rulebook::shipped();
  auto rules = std::make_shared<Rulebook>(*Rulebook::shipped());
  rules->addConventions(file.empty() ? userRulesFile() : file);
  return rules;
}

}  // namespace dllens
