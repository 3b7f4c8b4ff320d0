#include "last_sightings.h"

#include <algorithm>
#include <cmath>

namespace parley::internal {
namespace {

bool has_player(const google::protobuf::RepeatedPtrField<v1::Player>& players,
                const std::string& id) {
  return std::any_of(players.begin(), players.end(),
                     [&](const v1::Player& player) { return player.id() == id; });
}

}  // namespace

void LastSightings::accepted(const v1::Update& update) {
  if (!update.has_sightings()) return;
  seen_ = update.sightings();
  seen_at_ = update.time();
  owed_ = false;
}

void LastSightings::add_if_owed(v1::Update& update, const v1::Game& game) const {
  if (!owed_ || !seen_ || update.has_sightings()) return;
  v1::SightingList& list = *update.mutable_sightings();
  for (const v1::Sighting& one : seen_->items()) {
    if (has_player(game.players(), one.id()) || has_player(update.edit().put_players(), one.id())) {
      continue;
    }
    v1::Sighting& moved = *list.add_items() = one;
    const double travel = one.speed() * (update.time() - seen_at_);
    moved.set_x(one.x() + travel * std::cos(one.heading()));
    moved.set_y(one.y() + travel * std::sin(one.heading()));
  }
}

}  // namespace parley::internal
