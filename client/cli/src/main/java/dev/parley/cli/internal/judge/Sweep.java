package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.judge.Surroundings.NamedHazard;
import dev.parley.cli.internal.judge.Surroundings.Placed;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Scene;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.math.Vector3D;

/**
 * Finds the closest approach along the straight line between two scenes, which a fast pass cannot
 * slip by. A clearance over {@code ofInterest} need not be exact.
 */
record Sweep(Scene before, Scene now) {
  /** How finely a distance is found, as a share of that at contact: far inside the slack. */
  private static final double TOLERANCE_SHARE = 1e-3;

  private static final int MOST_HALVINGS = 16;

  /** The distance at a fraction of the way, from 0 to 1. */
  private record Probe(double fraction, double distance) {
    Probe orNearer(Probe other) {
      return other.distance < distance ? other : this;
    }
  }

  /**
   * A distance changes no faster than the bodies travel, so a stretch is halved only while it could
   * hide a nearer moment.
   */
  private record Bisection(
      DoubleUnaryOperator distanceAt,
      DoubleBinaryOperator travel,
      double ofInterest,
      double tolerance) {
    Probe nearest() {
      Probe start = at(0);
      Probe end = at(1);
      return search(start, end, end.orNearer(start), MOST_HALVINGS);
    }

    private Probe search(Probe from, Probe to, Probe best, int halvings) {
      double floor =
          (from.distance + to.distance - travel.applyAsDouble(from.fraction, to.fraction)) / 2;
      if (halvings == 0 || !(floor < Math.min(ofInterest, best.distance) - tolerance)) {
        return best;
      }
      Probe middle = at((from.fraction + to.fraction) / 2);
      Probe early = search(from, middle, best.orNearer(middle), halvings - 1);
      return search(middle, to, early, halvings - 1);
    }

    private Probe at(double fraction) {
      return new Probe(fraction, distanceAt.applyAsDouble(fraction));
    }
  }

  Approach approach(Placed a, Placed b, double ofInterest) {
    Vector3D from = start(a).inSpace().subtract(start(b).inSpace());
    Vector3D move = end(a).inSpace().subtract(end(b).inSpace()).subtract(from);
    double required = a.body().halfWidth() + b.body().halfWidth();
    if (!a.body().isLong() && !b.body().isLong()) {
      double squared = move.dot(move);
      double t = squared == 0 ? 0 : Math.max(0, Math.min(1, -from.dot(move) / squared));
      double distance = from.add(Vectors.times(move, t)).length();
      return new Approach(a.id(), b.id(), timeAt(t), distance, required);
    }
    double travel =
        move.length() + a.body().swing(start(a), end(a)) + b.body().swing(start(b), end(b));
    Probe nearest =
        new Bisection(
                t -> a.body().distance(poseAt(a, t), b.body(), poseAt(b, t)),
                (first, last) -> travel * (last - first),
                required + ofInterest,
                TOLERANCE_SHARE * required)
            .nearest();
    return new Approach(a.id(), b.id(), timeAt(nearest.fraction), nearest.distance, required);
  }

  Approach approach(Placed player, NamedHazard other, double ofInterest) {
    Body body = player.body();
    Hazard hazard = other.hazard();
    double required = body.halfWidth();
    if (!body.isLong() && !hazard.moves()) {
      double distance = hazard.distance(body, end(player), now.time());
      return new Approach(player.id(), other.path(), now.time(), distance, required);
    }
    double travel = body.travel(start(player), end(player));
    Probe nearest =
        new Bisection(
                t -> hazard.distance(body, poseAt(player, t), timeAt(t)),
                (first, last) ->
                    travel * (last - first) + hazard.travel(timeAt(first), timeAt(last)),
                required + ofInterest,
                TOLERANCE_SHARE * Math.max(required, ClearanceCheck.LEAST_SLACK))
            .nearest();
    return new Approach(
        player.id(), other.path(), timeAt(nearest.fraction), nearest.distance, required);
  }

  private Pose start(Placed player) {
    return before.vehicles().get(player.index()).pose();
  }

  private Pose end(Placed player) {
    return now.vehicles().get(player.index()).pose();
  }

  private Pose poseAt(Placed player, double fraction) {
    return fraction == 1 ? end(player) : start(player).towards(end(player), fraction);
  }

  private double timeAt(double fraction) {
    return before.time() + fraction * (now.time() - before.time());
  }
}
