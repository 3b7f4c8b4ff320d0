package dev.parley.cli.internal.report;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Convex;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.judge.EgoLog;
import dev.parley.cli.internal.judge.EgoLog.Hold;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.VehicleTwo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/**
 * A drive in CommonRoad's kinematic single-track model, which is the plant's own motion seen from
 * the rear axle. As the benchmark expects, a position is the centre's, and a speed the axle's.
 */
record KsTrajectory(long problem, double timeStep, List<KsState> states) {
  // The benchmark's tolerances for one time step: in each coordinate, and in the orientation.
  private static final double POSITION_TOLERANCE = 0.02;
  private static final double HEADING_TOLERANCE = 0.03;

  private static final int SUBSTEPS = 50;

  /** At one of the file's time steps. */
  record KsState(long step, Pose pose, double speed, double steering) {
    Vector2D axle() {
      return pose.toWorld(-VehicleTwo.REAR, 0);
    }
  }

  /** From the start of the log until a time, or its end. */
  static KsTrajectory of(long problem, double timeStep, EgoLog log, double until) {
    List<State> course = log.states();
    List<Hold> holds = log.holds();
    double end = Math.min(until, course.get(course.size() - 1).time()) + State.TIME_ROUNDING;
    long step = (long) Math.ceil((course.get(0).time() - State.TIME_ROUNDING) / timeStep);
    List<KsState> states = new ArrayList<>();
    int index = 0;
    int held = 0;
    for (; step * timeStep <= end; step++) {
      double time = step * timeStep;
      while (index + 2 < course.size() && course.get(index + 1).time() < time) {
        index++;
      }
      while (held + 1 < holds.size()
          && holds.get(held + 1).state().time() < time - State.TIME_ROUNDING) {
        held++;
      }
      State state = course.get(index).towards(course.get(index + 1), time);
      double steering = steering(holds, held, time);
      // The first state must match the problem's, and commonroad-io takes at most a whole turn.
      double heading = state.pose().heading() % (2 * Math.PI);
      Pose pose = new Pose(state.pose().position(), heading);
      states.add(new KsState(step, pose, VehicleTwo.axleSpeed(state.speed(), steering), steering));
    }
    return new KsTrajectory(problem, timeStep, states);
  }

  /** The model's steering is continuous, so it passes through the middle of the plant's jumps. */
  private static double steering(List<Hold> holds, int held, double time) {
    boolean jumps =
        held + 1 < holds.size() && holds.get(held + 1).state().time() <= time + State.TIME_ROUNDING;
    return (holds.get(held).steering() + holds.get(jumps ? held + 1 : held).steering()) / 2;
  }

  /** The first step that steady inputs within the vehicle's limits do not lead to. */
  Optional<Long> firstDoubtfulStep() {
    return IntStream.range(1, states.size())
        .filter(i -> !leadsTo(states.get(i - 1), states.get(i)))
        .mapToObj(i -> states.get(i).step)
        .findFirst();
  }

  private boolean leadsTo(KsState from, KsState to) {
    double sideways = from.speed * VehicleTwo.yawRate(from.speed, from.steering);
    double grip = VehicleTwo.MAX_ACCELERATION * VehicleTwo.MAX_ACCELERATION - sideways * sideways;
    if (grip < 0) {
      return false;
    }
    double most = Math.min(Math.sqrt(grip), VehicleTwo.mostAccelerationAt(from.speed));
    double acceleration =
        new Interval(-Math.sqrt(grip), most).clamp((to.speed - from.speed) / timeStep);
    double rate =
        new Interval(-VehicleTwo.MAX_STEERING_RATE, VehicleTwo.MAX_STEERING_RATE)
            .clamp((to.steering - from.steering) / timeStep);
    Vector2D axle = from.axle();
    double heading = from.pose.heading();
    double dt = timeStep / SUBSTEPS;
    for (int i = 0; i < SUBSTEPS; i++) {
      double speed = from.speed + acceleration * (i + 0.5) * dt;
      double turn = dt * VehicleTwo.yawRate(speed, from.steering + rate * (i + 0.5) * dt);
      axle = axle.add(Vectors.unit(heading + turn / 2).multiply(speed * dt));
      heading += turn;
    }
    Vector2D miss = axle.subtract(to.axle());
    return Math.max(Math.abs(miss.getX()), Math.abs(miss.getY())) < POSITION_TOLERANCE
        && Angles.between(heading, to.pose.heading()) < HEADING_TOLERANCE;
  }

  /** Whether the two cars touch at a time step that they share. */
  boolean collidesWith(KsTrajectory other) {
    Map<Long, Pose> others = new HashMap<>();
    other.states.forEach(state -> others.put(state.step, state.pose));
    for (KsState state : states) {
      Pose pose = others.get(state.step);
      if (pose != null && Convex.gap(corners(state.pose), corners(pose)) <= 0) {
        return true;
      }
    }
    return false;
  }

  private static List<Vector2D> corners(Pose pose) {
    return pose.corners(VehicleTwo.LENGTH, VehicleTwo.WIDTH);
  }
}
