#include "replica.h"

#include <algorithm>

#include "transport.h"

namespace parley::internal {
namespace {

// Leaves room for the envelope.
constexpr std::size_t kLargestOpen = kLargestRequest - 8;

template <typename Players>
auto find_player(Players& players, const std::string& id) {
  return std::find_if(players.begin(), players.end(),
                      [&](const auto& player) { return player.id() == id; });
}

template <typename Players>
void remove_player(Players& players, const std::string& id) {
  if (const auto found = find_player(players, id); found != players.end()) players.erase(found);
}

}  // namespace

void Replica::opened(const v1::Opened& answer) {
  open_.set_resume_token(answer.resume_token());
  if (!answer.resumed()) sightings_.session_is_new();
}

void Replica::apply(const v1::Update& update) {
  v1::Game& game = *open_.mutable_game();
  auto& players = *game.mutable_players();
  // A last control holds only for the moment at which it was given.
  for (v1::Player& player : players) player.clear_last_control();

  const v1::Edit& edit = update.edit();
  for (const std::string& id : edit.remove_players()) {
    remove_player(players, id);
    forget_guess(id);
  }
  for (const v1::Player& player : edit.put_players()) put(player);
  if (edit.has_boundaries()) *game.mutable_boundaries() = edit.boundaries().items();
  if (edit.has_obstacles()) *game.mutable_obstacles() = edit.obstacles().items();
  if (edit.has_constraints()) *game.mutable_constraints() = edit.constraints().items();
  for (const auto* values : {&edit.put_parameters(), &update.parameters()}) {
    for (const auto& [name, value] : *values) (*game.mutable_parameters())[name] = value;
  }

  for (const v1::PlayerState& measured : update.states()) {
    const auto player = find_player(players, measured.id());
    if (player == players.end()) continue;
    *player->mutable_state() = measured.state();
    if (!measured.last_control().empty()) *player->mutable_last_control() = measured.last_control();
  }
  sightings_.accepted(update);
}

void Replica::put(const v1::Player& player) {
  auto& players = *open_.mutable_game()->mutable_players();
  const auto old = find_player(players, player.id());
  v1::Player& place = old == players.end() ? *players.Add() : *old;
  const auto old_state = place.state();
  place = player;
  if (player.state().empty()) {
    *place.mutable_state() = old_state;
  } else {
    forget_guess(player.id());  // Its model may have changed.
  }
}

void Replica::forget_guess(const std::string& id) {
  if (open_.has_initial_guess()) {
    remove_player(*open_.mutable_initial_guess()->mutable_players(), id);
  }
}

void Replica::planned(const v1::Plan& plan) {
  // Braking says nothing of the equilibrium.
  if (plan.source() != v1::PLAN_SOURCE_BRAKING) *open_.mutable_initial_guess() = plan;
}

v1::Open Replica::to_open() const {
  v1::Open open = open_;
  // A cold start is better than none.
  if (!open.resume_token().empty() && open.ByteSizeLong() > kLargestOpen) {
    open.clear_initial_guess();
  }
  return open;
}

}  // namespace parley::internal
