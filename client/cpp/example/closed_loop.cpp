// Drives the unicycles of a game for five seconds: closed-loop ADDRESS GAME.json
#include <parley/client.h>

#include <cmath>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("usage: closed-loop ADDRESS GAME.json");
  const parley::v1::Game game = parley::read_game(argv[2]);
  parley::Session session = parley::Client(argv[1]).open(game);
  parley::States states;
  for (const auto& player : game.players()) {
    if (!player.model().has_unicycle()) throw std::invalid_argument("expected only unicycles");
    states[player.id()].assign(player.state().begin(), player.state().end());
  }
  const int ticks = 100;
  const double dt = 0.05;
  int converged = 0;
  for (int tick = 0; tick < ticks; ++tick) {
    const parley::v1::Plan plan = session.replan(tick * dt, states);
    converged += plan.status() == parley::v1::SOLVE_STATUS_CONVERGED;
    for (const auto& player : plan.players()) {
      auto& s = states[player.id()];  // x, y, heading, speed
      s = {s[0] + dt * s[3] * std::cos(s[2]), s[1] + dt * s[3] * std::sin(s[2]),
           s[2] + dt * player.control(0), s[3] + dt * player.control(1)};
    }
  }
  std::cout << converged << " of " << ticks << " plans converged\n";
  return converged == ticks ? 0 : 1;
} catch (const std::exception& e) {
  std::cerr << e.what() << '\n';
  return 2;
}
