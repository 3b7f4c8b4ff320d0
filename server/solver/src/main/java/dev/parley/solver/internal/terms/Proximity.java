package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.View;

/** Two players' costs for being near each other: each pays ½ dt weight · max(0, range − d)². */
final class Proximity extends PairTerm {
  private final Hinge ofFirst;
  private final Hinge ofSecond;
  private final double range;

  private record Hinge(double range, double weight) {
    static Hinge of(Agent agent, double dt) {
      double weight = dt * agent.player.cost().proximityWeight();
      double range = agent.player.cost().proximityDistance();
      return weight > 0 && range > 0 ? new Hinge(range, weight) : new Hinge(0, 0);
    }

    double stiffness(double distance) {
      return distance < range ? weight : 0;
    }

    double force(double distance) {
      return stiffness(distance) * (range - distance);
    }

    double cost(double distance) {
      return 0.5 * force(distance) * (range - distance);
    }
  }

  Proximity(Agent one, Agent other, double dt) {
    super(0, one, other);
    ofFirst = Hinge.of(one, dt);
    ofSecond = Hinge.of(other, dt);
    range = Math.max(ofFirst.range, ofSecond.range);
  }

  boolean costsAnything() {
    return range > 0;
  }

  @Override
  public boolean hasPotential() {
    return ofFirst.equals(ofSecond);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    if (point.staysApart(one, other, range)) {
      return;
    }
    for (int k = 1, end = point.view().interactionHorizon; k <= end; k++) {
      if (squaredDistance(point, k) < range * range) {
        double distance = distance(point, k);
        double firstCost = ofFirst.cost(distance);
        double secondCost = ofSecond.cost(distance);
        point.cost[one.index] += firstCost;
        point.cost[other.index] += secondCost;
        point.potential +=
            point.view().viewpoint == null
                ? 0.5 * (firstCost + secondCost)
                : feltBy(point.view(), one, firstCost, secondCost);
        double onFirst = ofFirst.force(distance);
        double onSecond = ofSecond.force(distance);
        repel(
            point,
            point.gradient,
            k,
            feltBy(point.view(), one, onFirst, onSecond),
            feltBy(point.view(), other, onFirst, onSecond));
        markActive(point, k);
      }
    }
  }

  @Override
  public void addCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    if (squaredDistance(point, k) < range * range) {
      double distance = distance(point, k);
      double stiffness =
          feltBy(stage.view, agent, ofFirst.stiffness(distance), ofSecond.stiffness(distance));
      double force = feltBy(stage.view, agent, ofFirst.force(distance), ofSecond.force(distance));
      addSpring(stage, agent, stiffness, force, distance);
    }
  }

  private double feltBy(View view, Agent agent, double byFirst, double bySecond) {
    if (view.averaged) {
      return 0.5 * (byFirst + bySecond);
    }
    return (view.viewpoint == null ? agent : view.viewpoint) == one ? byFirst : bySecond;
  }
}
