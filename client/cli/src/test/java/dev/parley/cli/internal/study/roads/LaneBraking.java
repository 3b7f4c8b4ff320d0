package dev.parley.cli.internal.study.roads;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.simulation.Noise;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.v1.Game;
import dev.parley.v1.Limits;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Point;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.math.Vector2D;

/**
 * A plan that needs no solver: each vehicle brakes, within its limits, in the lane that it is in.
 */
final class LaneBraking {
  private static final double STEERING_PER_METRE = 0.04;
  private static final double STEERING_PER_RADIAN = 0.4;

  /** The brakes are eased so that the speed dies away at this rate, and never turns negative. */
  private static final double EASING_PER_SECOND = 1.6;

  /** The players' states at each step, from step 0. */
  final List<List<double[]>> states = new ArrayList<>();

  final Plan plan;

  LaneBraking(Game game) {
    Simulator simulator = new Simulator(game, new Noise(game, 0, 0));
    Plan.Builder growing = Plan.newBuilder();
    List<ReferenceLine> routes = new ArrayList<>();
    for (Player player : game.getPlayersList()) {
      growing.addPlayersBuilder().setId(player.getId()).addAllControl(player.getLastControlList());
      routes.add(line(player.getCost().getRoute().getPointsList()));
    }
    double dt = game.getDt();
    states.add(simulator.scene().players().states());
    for (int step = 0; step < game.getSteps(); step++) {
      for (int i = 0; i < game.getPlayersCount(); i++) {
        Player player = game.getPlayers(i);
        double[] state = states.get(step).get(i);
        double[] wanted = {steering(player, routes.get(i), state), -EASING_PER_SECOND * state[3]};
        append(growing.getPlayersBuilder(i), wanted, player.getLimits(), dt);
      }
      simulator.advance(growing.build(), 0, step * dt, (step + 1) * dt);
      states.add(simulator.scene().players().states());
    }
    plan = growing.build();
  }

  static ReferenceLine line(List<Point> points) {
    return new ReferenceLine(points.stream().map(p -> new Vector2D(p.getX(), p.getY())).toList());
  }

  /** The route may be in the other lane, so the vehicle keeps the offset that it begins with. */
  private static double steering(Player player, ReferenceLine route, double[] state) {
    double lane = route.project(new Vector2D(player.getState(0), player.getState(1))).offset();
    FrenetPoint place = route.project(new Vector2D(state[0], state[1]));
    Pose along = route.smoothPoseAt(place.s(), 5);
    double forTheBend = player.getLastControl(0);
    double course = state[2] + Math.atan(Math.tan(forTheBend) / 2);
    return forTheBend
        + STEERING_PER_METRE * (lane - place.offset())
        + STEERING_PER_RADIAN * Angles.turn(course, along.heading());
  }

  /** While the plan grows, its {@code control} is the latest. */
  private static void append(PlayerPlan.Builder plan, double[] wanted, Limits limits, double dt) {
    for (int c = 0; c < wanted.length; c++) {
      double last = plan.getControl(c);
      double least = Math.max(limits.getControlMin(c), last + dt * limits.getControlRateMin(c));
      double most = Math.min(limits.getControlMax(c), last + dt * limits.getControlRateMax(c));
      double control = Math.max(least, Math.min(most, wanted[c]));
      plan.setControl(c, control).addControls(control);
    }
  }
}
