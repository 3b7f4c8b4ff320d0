// The part of the game format that the paper's driving games use: unicycles on a road.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <vector>

#include "jet.h"

using State = std::array<double, 4>;
using Polyline = std::vector<std::array<double, 2>>;

struct Car {
  std::string id;
  double radius = 0;
  State state{}, goal{}, running{}, terminal{};
  std::array<double, 2> effort{};
  std::vector<Polyline> edges;
};

struct Game {
  int steps;
  double dt;
  std::vector<Car> cars;

  explicit Game(const nlohmann::json& json) : steps(json.at("steps")), dt(json.at("dt")) {
    for (const auto& player : json.at("players")) {
      const auto& cost = player.at("cost");
      if (!player.at("model").contains("unicycle") || player.contains("limits") ||
          cost.contains("proximity") || json.contains("obstacles")) {
        throw std::invalid_argument("expected unicycles with no limits, proximity or obstacles");
      }
      Car car{player.at("id"),          player.at("radius"),
              player.at("state"),       cost.at("goal"),
              cost.at("state_weights"), cost.value("terminal_weights", cost.at("state_weights")),
              cost.at("control_weights"), {}};
      car.goal[2] += 2 * M_PI * std::round((car.state[2] - car.goal[2]) / (2 * M_PI));
      addEdges(json, car);
      addEdges(player, car);
      cars.push_back(car);
    }
  }

 private:
  static void addEdges(const nlohmann::json& owner, Car& car) {
    for (const auto& boundary : owner.value("boundaries", nlohmann::json::array())) {
      Polyline& edge = car.edges.emplace_back();
      for (const auto& point : boundary.at("points")) {
        edge.push_back({point.value("x", 0.0), point.value("y", 0.0)});
      }
    }
  }
};

// One Runge-Kutta step from w = (x, y, heading, speed, yaw rate, acceleration), which is Simpson's rule.
template <typename T>
std::array<T, 4> step(const std::array<T, 6>& w, double h) {
  using std::cos, std::sin;
  std::array<T, 4> next{w[0], w[1], w[2] + h * w[4], w[3] + h * w[5]};
  for (const auto& [time, weight] : {std::pair{0.0, h / 6}, {h / 2, 4 * h / 6}, {h, h / 6}}) {
    const T heading = w[2] + time * w[4];
    const T distance = weight * (w[3] + time * w[5]);
    next[0] = next[0] + distance * cos(heading);
    next[1] = next[1] + distance * sin(heading);
  }
  return next;
}

// Negative on the right, and positive past either end.
inline Jet<2> signedDistance(const Polyline& edge, double x, double y) {
  Jet<2> nearest{INFINITY};
  const Jet<2> px = Jet<2>::variable(x, 0);
  const Jet<2> py = Jet<2>::variable(y, 1);
  for (size_t s = 0; s + 1 < edge.size(); s++) {
    const double dx = edge[s + 1][0] - edge[s][0];
    const double dy = edge[s + 1][1] - edge[s][1];
    const double length = std::hypot(dx, dy);
    const double along = ((x - edge[s][0]) * dx + (y - edge[s][1]) * dy) / (length * length);
    Jet<2> distance = (dx / length) * (py + -edge[s][1]) + (-dy / length) * (px + -edge[s][0]);
    if (along < 0 || along > 1) {
      const size_t corner = along < 0 ? s : s + 1;
      const Jet<2> gx = px + -edge[corner][0];
      const Jet<2> gy = py + -edge[corner][1];
      double sign = 1;
      if (corner > 0 && corner + 1 < edge.size()) {
        // The corner is nearest only from the outside of its turn.
        const auto &before = edge[corner - 1], &at = edge[corner], &after = edge[corner + 1];
        const double turn =
            (at[0] - before[0]) * (after[1] - at[1]) - (at[1] - before[1]) * (after[0] - at[0]);
        sign = turn > 0 ? -1 : 1;
      }
      distance = sign * sqrt(gx * gx + gy * gy);
    }
    if (std::abs(distance.value) < std::abs(nearest.value)) nearest = distance;
  }
  return nearest;
}
