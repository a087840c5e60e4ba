#pragma once

// The rules that rank a user's findings: the shipped ones, with the user's own conventions among them.

#include <memory>
#include <string>

namespace dllens {

class Rulebook;

std::string userRulesFile();
/// With the conventions of `file`, or else the user's. Throws Error, with the line, for a mistake.
std::shared_ptr<const Rulebook> rulesInForce(const std::string& file = "");

}  // namespace dllens
