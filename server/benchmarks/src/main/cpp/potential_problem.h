// A game as one problem for IPOPT: the sum of the costs, over states and controls, with sparse and
// exact derivatives.
#pragma once

#include <IpTNLP.hpp>
#include <algorithm>
#include <vector>

#include "game.h"

class PotentialProblem : public Ipopt::TNLP {
  using Index = Ipopt::Index;
  using Number = Ipopt::Number;

 public:
  // For each car: x_0, u_0, x_1, ... u_(K-1), x_K. IPOPT takes x_0 out, as it is fixed.
  std::vector<double> primal;
  std::vector<double> dual;

  explicit PotentialProblem(const Game& game) : game(game) {
    primal.resize(at(static_cast<int>(game.cars.size()), 0));
    coast();
    differentiate(primal.data());
    dual.resize(values.size());
  }

  int at(int car, int k) const { return car * (6 * game.steps + 4) + 6 * k; }

  void coast() {
    std::fill(primal.begin(), primal.end(), 0);
    rollOut();
  }

  void rollOut() {
    forEachCar([&](int c, const Car& car) {
      std::copy_n(car.state.begin(), 4, &primal[at(c, 0)]);
      for (int k = 0; k < game.steps; k++) {
        std::array<double, 6> w{};
        std::copy_n(&primal[at(c, k)], 6, w.begin());
        std::copy_n(step(w, game.dt).begin(), 4, &primal[at(c, k + 1)]);
      }
    });
  }

  // Moves the primal on by a fraction of a step.
  void shift(double fraction) {
    forEachCar([&](int c, const Car&) {
      for (int i = at(c, 0); i + 6 < at(c, game.steps) + 4; i++) {
        primal[i] += fraction * (primal[i + 6] - primal[i]);
      }
    });
  }

  double cost(int c, const Number* z) const {
    double sum = 0;
    forEachSquare(c, [&](int i, double weight, double goal) {
      sum += 0.5 * weight * (z[i] - goal) * (z[i] - goal);
    });
    return sum;
  }

  bool get_nlp_info(Index& n, Index& m, Index& jacobianSize, Index& hessianSize,
                    IndexStyleEnum& style) override {
    n = static_cast<Index>(primal.size());
    m = static_cast<Index>(values.size());
    jacobianSize = static_cast<Index>(jacobian.size());
    hessianSize = n + static_cast<Index>(curvature.size());
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index n, Number* low, Number* high, Index m, Number* gLow,
                       Number* gHigh) override {
    std::fill_n(low, n, -kNone);
    std::fill_n(high, n, kNone);
    forEachCar([&](int c, const Car& car) {
      std::copy_n(car.state.begin(), 4, low + at(c, 0));
      std::copy_n(car.state.begin(), 4, high + at(c, 0));
    });
    const int equalities = 4 * game.steps * static_cast<int>(game.cars.size());
    std::fill_n(gLow, m, 0);
    std::fill_n(gHigh, m, kNone);
    std::fill_n(gHigh, equalities, 0);
    return true;
  }

  bool get_starting_point(Index n, bool, Number* z, bool bounds, Number* low, Number* high, Index m,
                          bool multipliers, Number* lambda) override {
    std::copy_n(primal.begin(), n, z);
    if (bounds) {
      std::fill_n(low, n, 0);
      std::fill_n(high, n, 0);
    }
    if (multipliers) std::copy_n(dual.begin(), m, lambda);
    return true;
  }

  bool eval_f(Index, const Number* z, bool fresh, Number& f) override {
    stale |= fresh;
    f = 0;
    forEachCar([&](int c, const Car&) { f += cost(c, z); });
    return true;
  }

  bool eval_grad_f(Index n, const Number* z, bool fresh, Number* gradient) override {
    stale |= fresh;
    std::fill_n(gradient, n, 0);
    forEachCar([&](int c, const Car&) {
      forEachSquare(c, [&](int i, double w, double goal) { gradient[i] = w * (z[i] - goal); });
    });
    return true;
  }

  bool eval_g(Index, const Number* z, bool fresh, Index m, Number* g) override {
    if (stale || fresh) differentiate(z);
    std::copy_n(values.begin(), m, g);
    return true;
  }

  bool eval_jac_g(Index, const Number* z, bool fresh, Index, Index, Index* rows, Index* columns,
                  Number* entries) override {
    if (entries != nullptr && (stale || fresh)) differentiate(z);
    for (size_t e = 0; e < jacobian.size(); e++) {
      if (entries != nullptr) {
        entries[e] = jacobian[e].value;
      } else {
        rows[e] = jacobian[e].row;
        columns[e] = jacobian[e].i;
      }
    }
    return true;
  }

  // The cost's diagonal, then each constraint's entries. IPOPT adds those that share a place.
  bool eval_h(Index n, const Number* z, bool fresh, Number costFactor, Index, const Number* lambda,
              bool, Index size, Index* rows, Index* columns, Number* entries) override {
    if (entries == nullptr) {
      for (Index e = 0; e < size; e++) {
        rows[e] = e < n ? e : curvature[e - n].i;
        columns[e] = e < n ? e : curvature[e - n].j;
      }
      return true;
    }
    if (stale || fresh) differentiate(z);
    std::fill_n(entries, n, 0);
    forEachCar([&](int c, const Car&) {
      forEachSquare(c, [&](int i, double weight, double) { entries[i] = costFactor * weight; });
    });
    for (Index e = n; e < size; e++) {
      entries[e] = lambda[curvature[e - n].row] * curvature[e - n].value;
    }
    return true;
  }

  void finalize_solution(Ipopt::SolverReturn, Index n, const Number* z, const Number*,
                         const Number*, Index m, const Number*, const Number* lambda, Number,
                         const Ipopt::IpoptData*, Ipopt::IpoptCalculatedQuantities*) override {
    primal.assign(z, z + n);
    dual.assign(lambda, lambda + m);
  }

 private:
  static constexpr double kNone = 2e19;

  struct Entry {
    int row, i, j;
    double value;
  };

  const Game& game;
  std::vector<double> values;
  std::vector<Entry> jacobian;
  std::vector<Entry> curvature;
  bool stale = true;

  template <typename F>
  void forEachCar(F action) const {
    for (size_t c = 0; c < game.cars.size(); c++) action(static_cast<int>(c), game.cars[c]);
  }

  template <typename F>
  void forEachSquare(int c, F action) const {
    const Car& car = game.cars[c];
    for (int k = 1; k <= game.steps; k++) {
      for (int i = 0; i < 4; i++) {
        action(at(c, k) + i, k < game.steps ? game.dt * car.running[i] : car.terminal[i],
               car.goal[i]);
      }
      for (int i = 0; i < 2; i++) action(at(c, k - 1) + 4 + i, game.dt * car.effort[i], 0.0);
    }
  }

  // Adds a constraint that is curved in its variables from `firstCurved` on. They must be in order.
  template <int N>
  void add(const Jet<N>& g, const std::array<int, N>& variables, unsigned used, int firstCurved) {
    const int row = static_cast<int>(values.size());
    values.push_back(g.value);
    for (int i = 0; i < N; i++) {
      if ((used >> i & 1U) != 0) jacobian.push_back({row, variables[i], 0, g.gradient[i]});
      for (int j = firstCurved; j <= i; j++) {
        curvature.push_back({row, variables[i], variables[j], g.hessian[i][j]});
      }
    }
  }

  void differentiate(const Number* z) {
    stale = false;
    values.clear();
    jacobian.clear();
    curvature.clear();
    forEachCar([&](int c, const Car&) {
      for (int k = 0; k < game.steps; k++) addDynamics(z, at(c, k));
    });
    forEachCar([&](int c, const Car& car) {
      for (int k = 1; k <= game.steps; k++) {
        const int p = at(c, k);
        for (const Polyline& edge : car.edges) {
          add<2>(signedDistance(edge, z[p], z[p + 1]) + -car.radius, {p, p + 1}, 0b11, 0);
        }
        for (int other = 0; other < c; other++) {
          addSeparation(z, at(other, k), p, car.radius + game.cars[other].radius);
        }
      }
    });
  }

  void addDynamics(const Number* z, int p) {
    static constexpr std::array<unsigned, 4> kUsed{0b111101, 0b111110, 0b010100, 0b101000};
    std::array<Jet<6>, 6> w;
    for (int i = 0; i < 6; i++) w[i] = Jet<6>::variable(z[p + i], i);
    const auto next = step(w, game.dt);
    for (int i = 0; i < 4; i++) {
      jacobian.push_back({static_cast<int>(values.size()), p + 6 + i, 0, -1});
      add<6>(next[i] + -z[p + 6 + i], {p, p + 1, p + 2, p + 3, p + 4, p + 5}, kUsed[i],
             i < 2 ? 2 : 6);
    }
  }

  // (d² − r²) / 2r, which is smooth everywhere, and is d − r near contact.
  void addSeparation(const Number* z, int a, int b, double reach) {
    const Jet<4> dx = Jet<4>::variable(z[a], 0) + -1 * Jet<4>::variable(z[b], 2);
    const Jet<4> dy = Jet<4>::variable(z[a + 1], 1) + -1 * Jet<4>::variable(z[b + 1], 3);
    add<4>((0.5 / reach) * (dx * dx + dy * dy + -reach * reach), {a, a + 1, b, b + 1}, 0b1111, 0);
  }
};
