// Times IPOPT on a game. Prints its plan as JSON, with the median time in stats.solve_seconds.
//
//     ipopt-peer cold|warm GAME.json
#include <IpIpoptApplication.hpp>
#include <IpSolveStatistics.hpp>
#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <random>

#include "potential_problem.h"

namespace {

constexpr int kColdRepeats = 5;
constexpr int kTicks = 300;
constexpr double kTickSeconds = 0.01;
constexpr State kNoise{0.02, 0.02, 0.22, 0.075};

using Application = Ipopt::SmartPtr<Ipopt::IpoptApplication>;

// Tolerances are no stricter than Parley's. The dynamics must hold well enough for a rollout.
Application configure(const std::string& barrierStrategy) {
  Application ipopt = IpoptApplicationFactory();
  const auto options = ipopt->Options();
  options->SetIntegerValue("print_level", 0);
  options->SetStringValue("sb", "yes");
  options->SetNumericValue("tol", 1e-4);
  options->SetNumericValue("constr_viol_tol", 1e-4);
  options->SetNumericValue("dual_inf_tol", 1e-2);
  options->SetNumericValue("compl_inf_tol", 1e-6);
  options->SetNumericValue("mu_init", 1e-3);
  options->SetStringValue("mu_strategy", barrierStrategy);
  options->SetIntegerValue("mumps_pivot_order", 0);  // AMD, the fastest on these games.
  if (ipopt->Initialize() != Ipopt::Solve_Succeeded) throw std::runtime_error("IPOPT did not start");
  return ipopt;
}

void startWarm(const Application& ipopt) {
  const auto options = ipopt->Options();
  options->SetStringValue("warm_start_init_point", "yes");
  options->SetNumericValue("mu_init", 1e-7);
  options->SetNumericValue("warm_start_slack_bound_push", 1e-5);
  options->SetNumericValue("warm_start_mult_bound_push", 1e-7);
}

double timed(const Application& ipopt, const Ipopt::SmartPtr<Ipopt::TNLP>& problem, bool again) {
  const auto began = std::chrono::steady_clock::now();
  const auto status = again ? ipopt->ReOptimizeTNLP(problem) : ipopt->OptimizeTNLP(problem);
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  if (status != Ipopt::Solve_Succeeded) {
    throw std::runtime_error("IPOPT ended with status " + std::to_string(status));
  }
  return took.count();
}

void driveOneTick(Game& game, const PotentialProblem& problem, std::mt19937& random) {
  std::uniform_real_distribution<double> unit(-1, 1);
  for (size_t c = 0; c < game.cars.size(); c++) {
    std::array<double, 6> w{};
    std::copy_n(&problem.primal[problem.at(static_cast<int>(c), 0)], 6, w.begin());
    game.cars[c].state = step(w, kTickSeconds);
    for (int i = 0; i < 4; i++) game.cars[c].state[i] += kTickSeconds * kNoise[i] * unit(random);
  }
}

nlohmann::json players(const Game& game, PotentialProblem& problem) {
  problem.rollOut();
  nlohmann::json list;
  for (int c = 0; c < static_cast<int>(game.cars.size()); c++) {
    std::vector<double> states;
    std::vector<double> controls;
    for (int i = problem.at(c, 0); i < problem.at(c + 1, 0); i++) {
      ((i - problem.at(c, 0)) % 6 < 4 ? states : controls).push_back(problem.primal[i]);
    }
    list.push_back({{"id", game.cars[c].id},
                    {"states", states},
                    {"controls", controls},
                    {"cost", problem.cost(c, problem.primal.data())}});
  }
  return list;
}

nlohmann::json run(bool warm, Game game, const std::string& barrierStrategy) {
  const Application ipopt = configure(barrierStrategy);
  auto* problem = new PotentialProblem(game);
  const Ipopt::SmartPtr<Ipopt::TNLP> owner = problem;
  timed(ipopt, owner, false);
  if (warm) startWarm(ipopt);
  std::mt19937 random(1);
  std::vector<double> seconds;
  for (int i = 0; i < (warm ? kTicks : kColdRepeats); i++) {
    if (warm) {
      driveOneTick(game, *problem, random);
      problem->shift(kTickSeconds / game.dt);
    } else {
      problem->coast();
    }
    seconds.push_back(timed(ipopt, owner, true));
  }
  std::sort(seconds.begin(), seconds.end());
  return {{"players", players(game, *problem)},
          {"stats",
           {{"solve_seconds", seconds[seconds.size() / 2]},
            {"newton_steps", ipopt->Statistics()->IterationCount()}}}};
}

}  // namespace

int main(int count, char** arguments) {
  try {
    if (count != 3) throw std::invalid_argument("usage: ipopt-peer cold|warm GAME.json");
    const Game game(nlohmann::json::parse(std::ifstream(arguments[2])));
    const bool warm = std::string(arguments[1]) == "warm";
    nlohmann::json best = run(warm, game, "monotone");
    // Neither way of lowering the barrier wins on every game, so IPOPT gets the better of the two.
    if (!warm) {
      const nlohmann::json other = run(warm, game, "adaptive");
      if (other["stats"]["solve_seconds"] < best["stats"]["solve_seconds"]) best = other;
    }
    std::cout << best << '\n';
    return 0;
  } catch (const std::exception& failure) {
    std::cerr << "ipopt-peer: " << failure.what() << '\n';
    return 1;
  }
}
