#pragma once

#include <optional>
#include <string>

#include "parley/v1/plan.pb.h"

namespace parley::internal {

// What a player follows while no newer plan comes: its part of the escape, or else of the plan.
std::optional<v1::PlayerPlan> part_to_follow(const v1::Plan& plan, const std::string& id);

}  // namespace parley::internal
