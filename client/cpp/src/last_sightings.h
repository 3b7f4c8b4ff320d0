#pragma once

#include <optional>

#include "parley/v1/planner.pb.h"

namespace parley::internal {

// The newest sightings that a server has accepted. They are no part of the game, so a new server
// would plan as if nobody were there until the next list came. Not thread-safe.
class LastSightings {
 public:
  void accepted(const v1::Update& update);
  void session_is_new() { owed_ = true; }
  // Gives them to an update that has none, moved straight on to its time.
  void add_if_owed(v1::Update& update, const v1::Game& game) const;

 private:
  std::optional<v1::SightingList> seen_;
  double seen_at_ = 0;
  bool owed_ = false;
};

}  // namespace parley::internal
