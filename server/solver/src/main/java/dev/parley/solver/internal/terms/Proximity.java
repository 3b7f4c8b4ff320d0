package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;

/** Two players' costs for being near each other: each pays ½ dt weight · max(0, range − d)². */
final class Proximity extends PairTerm {
  private final Hinge ofFirst;
  private final Hinge ofSecond;
  private final double range;

  private record Hinge(double range, double weight) {
    static Hinge of(Body body, double dt) {
      double weight = dt * body.player.cost().proximityWeight();
      double range = body.player.cost().proximityDistance();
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

  Proximity(Body one, Body other, double dt) {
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
    for (int k = 1, end = lastStep(point); k <= end; k++) {
      if (squaredDistance(point, k) < range * range) {
        double distance = distance(point, k);
        double firstCost = ofFirst.cost(distance);
        double secondCost = ofSecond.cost(distance);
        point.cost[one.index] += firstCost;
        point.cost[other.index] += secondCost;
        point.potential +=
            homotopy.viewpoint == null
                ? 0.5 * (firstCost + secondCost)
                : felt(one, firstCost, secondCost);
        double onFirst = ofFirst.force(distance);
        double onSecond = ofSecond.force(distance);
        repel(point, k, felt(one, onFirst, onSecond), felt(other, onFirst, onSecond));
        markActive(point, k);
      }
    }
  }

  @Override
  public void addCurvature(int k, Body body, Iterate point, Multipliers multipliers, Stage stage) {
    if (squaredDistance(point, k) < range * range) {
      double distance = distance(point, k);
      double stiffness = felt(body, ofFirst.stiffness(distance), ofSecond.stiffness(distance));
      double force = felt(body, ofFirst.force(distance), ofSecond.force(distance));
      addSpring(stage, body, stiffness, force, distance);
    }
  }

  private double felt(Body body, double byFirst, double bySecond) {
    if (homotopy.averaged) {
      return 0.5 * (byFirst + bySecond);
    }
    return (homotopy.viewpoint == null ? body : homotopy.viewpoint) == one ? byFirst : bySecond;
  }
}
