package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Route;
import java.util.Arrays;
import java.util.List;

/**
 * What a steered player's cost becomes among strangers, and the scale that it gives to other costs.
 */
final class Costs {
  /**
   * A player that is held to v but wants v* gains w v (v* − v) θ² / 2 by weaving at an angle θ,
   * since its speed counts and not its progress. That is at most w v*² θ² / 8, and its effort adds
   * some.
   */
  private static final double AGAINST_WEAVING = 0.35;

  private Costs() {}

  /** A player's weight on its last control, which for a car is the acceleration. */
  static double effort(Player player) {
    double[] weights = player.cost().controlWeights();
    return weights.length > 0 && weights[weights.length - 1] > 0 ? weights[weights.length - 1] : 1;
  }

  /** Its weight on speed, which is taken not to be next to nothing. */
  static double haste(Player player) {
    List<String> states = player.model().stateNames();
    int speed = Math.max(states.indexOf("speed"), states.indexOf("vx"));
    double onRoute = player.cost().route().map(Route::speedWeight).orElse(0.0);
    return Math.max(
        0.25 * effort(player), onRoute + (speed < 0 ? 0 : player.cost().stateWeights()[speed]));
  }

  /**
   * Its cost times a factor.
   *
   * @param steady whether its weight on heading is to be enough that weaving never pays
   */
  static Cost adapted(Player player, double factor, boolean steady) {
    Cost cost = player.cost();
    int heading = player.model().stateNames().indexOf("heading");
    int speed = player.model().stateNames().indexOf("speed");
    double weaving = steady && heading >= 0 && speed >= 0 ? AGAINST_WEAVING : 0;
    if (factor == 1 && weaving == 0) {
      return cost;
    }
    double[] stateWeights = cost.stateWeights();
    if (weaving > 0 && stateWeights[heading] > 0) {
      double wanted = cost.goal()[speed];
      stateWeights[heading] =
          Math.max(stateWeights[heading], weaving * stateWeights[speed] * wanted * wanted);
    }
    Cost.Builder adapted =
        Cost.builder()
            .goal(cost.goal())
            .stateWeights(times(stateWeights, factor))
            .terminalWeights(times(cost.terminalWeights(), factor))
            .controlWeights(times(cost.controlWeights(), factor))
            .controlGoal(cost.controlGoal())
            .controlRateWeights(times(cost.controlRateWeights(), factor))
            .proximity(cost.proximityDistance(), factor * cost.proximityWeight())
            .terms(cost.terms().stream().map(term -> times(term, factor)).toList());
    cost.route().ifPresent(route -> adapted.route(adapted(route, factor, weaving)));
    return adapted.build();
  }

  private static Route adapted(Route route, double factor, double weaving) {
    double top = Arrays.stream(route.speeds()).max().orElseThrow();
    double heading =
        Math.max(route.headingWeight(), top > 0 ? weaving * route.speedWeight() * top * top : 0);
    return route.toBuilder()
        .weights(factor * route.lateralWeight(), factor * heading, factor * route.speedWeight())
        .build();
  }

  private static CostTerm times(CostTerm term, double factor) {
    return factor == 1
        ? term
        : CostTerm.of("(" + term.expression() + ")*" + factor).named(term.name()).at(term.steps());
  }

  private static double[] times(double[] weights, double factor) {
    return Arrays.stream(weights).map(weight -> factor * weight).toArray();
  }
}
