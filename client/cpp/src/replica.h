#pragma once

#include <string>

#include "last_sightings.h"
#include "parley/v1/planner.pb.h"

namespace parley::internal {

// All that it takes to restore a session on a server that does not know it. Not thread-safe.
class Replica {
 public:
  explicit Replica(v1::Open first) : open_(std::move(first)) {}

  void opened(const v1::Opened& answer);
  void add_owed_sightings(v1::Update& update) const {
    sightings_.add_if_owed(update, open_.game());
  }
  // For an update that a server has accepted.
  void apply(const v1::Update& update);
  void planned(const v1::Plan& plan);
  v1::Open to_open() const;

 private:
  void put(const v1::Player& player);
  void forget_guess(const std::string& id);

  v1::Open open_;
  LastSightings sightings_;
};

}  // namespace parley::internal
