// Reads the parts of a plan that concern strangers.
#include "plans.h"

#include <algorithm>

#include "parley/client.h"

namespace parley {
namespace {

using Numbers = google::protobuf::RepeatedField<double>;

const v1::PlayerPlan* find_part(const v1::Plan& plan, const std::string& id) {
  const auto found = std::find_if(plan.players().begin(), plan.players().end(),
                                  [&](const v1::PlayerPlan& part) { return part.id() == id; });
  return found == plan.players().end() ? nullptr : &*found;
}

Numbers slice(const Numbers& numbers, int first, int count) {
  return Numbers(numbers.begin() + std::min(first, numbers.size()),
                 numbers.begin() + std::min(first + count, numbers.size()));
}

}  // namespace

std::optional<v1::Belief> belief_of(const v1::Plan& plan, const std::string& id) {
  const v1::PlayerPlan* part = find_part(plan, id);
  return part && part->has_belief() ? std::optional(part->belief()) : std::nullopt;
}

std::optional<v1::PlayerPlan> escape_of(const v1::Plan& plan, const std::string& id) {
  const v1::Escape& escape = plan.escape();
  int controls_before = 0;
  int states_before = 0;
  for (const std::string& steered : escape.player_ids()) {
    // Models differ in size, and a player has as many numbers here as in its own plan.
    const v1::PlayerPlan* own = find_part(plan, steered);
    if (!own) break;
    if (steered == id) {
      v1::PlayerPlan rows;
      rows.set_id(id);
      *rows.mutable_controls() = slice(escape.controls(), controls_before, own->controls_size());
      *rows.mutable_control() = slice(rows.controls(), 0, own->control_size());
      *rows.mutable_states() = slice(escape.states(), states_before, own->states_size());
      return rows;
    }
    controls_before += own->controls_size();
    states_before += own->states_size();
  }
  return std::nullopt;
}

std::optional<v1::PlayerPlan> internal::part_to_follow(const v1::Plan& plan,
                                                       const std::string& id) {
  if (auto escape = escape_of(plan, id)) return escape;
  const v1::PlayerPlan* part = find_part(plan, id);
  return part ? std::optional(*part) : std::nullopt;
}

}  // namespace parley
