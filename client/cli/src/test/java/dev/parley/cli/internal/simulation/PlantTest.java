package dev.parley.cli.internal.simulation;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Games;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector3D;

class PlantTest {
  private static final Offset<Double> CLOSE = within(1e-8);
  private static final String DRONE =
      "'quadrotor': {'mass': 2, 'arm_length': 0.2, 'inertia': [1, 1, 3], 'torque_per_thrust': 0.1}";

  private static double[] afterOneSecond(String model, double[] start, double... control) {
    Plant plant =
        new Plant(
            Games.parse(
                "{'players': [{'model': {"
                    + model
                    + "}, 'state': "
                    + Arrays.toString(start)
                    + "}]}"));
    List<double[]> states = List.of(start);
    for (int i = 0; i < 200; i++) {
      states =
          plant.step(0.005 * i, states, List.of(control), List.of(new double[start.length]), 0.005);
    }
    return states.get(0);
  }

  private static double[] of(double... values) {
    return values;
  }

  @Test
  void unicycleTurnsOnACircleAndAcceleratesOnALine() {
    assertThat(afterOneSecond("'unicycle': {}", of(0, 0, 0, 2), 0.5, 0))
        .containsExactly(of(4 * sin(0.5), 4 - 4 * cos(0.5), 0.5, 2), CLOSE);
    assertThat(afterOneSecond("'unicycle': {}", of(0, 0, 1, 2), 0, 2))
        .containsExactly(of(3 * cos(1), 3 * sin(1), 1, 4), CLOSE);
  }

  @Test
  void bicycleCirclesAPointLevelWithItsRearAxle() {
    // With a wheelbase of 3 and tan(steering) = 3/4, that point is 4 to the left of the rear axle.
    double turned = 5 / Math.hypot(2, 4);
    assertThat(
            afterOneSecond(
                "'bicycle': {'front_length': 1, 'rear_length': 2}",
                of(2, -4, 0, 5),
                Math.atan(0.75),
                0))
        .containsExactly(
            of(2 * cos(turned) + 4 * sin(turned), 2 * sin(turned) - 4 * cos(turned), turned, 5),
            CLOSE);
  }

  @Test
  void doubleIntegratorsFollowParabolas() {
    assertThat(afterOneSecond("'double_integrator': {'dimensions': 2}", of(1, 2, 3, 4), 2, -2))
        .containsExactly(of(5, 5, 5, 2), CLOSE);
    assertThat(
            afterOneSecond(
                "'double_integrator': {'dimensions': 3}", of(1, 2, 3, 4, 5, 6), 2, 0, -2))
        .containsExactly(of(6, 7, 8, 6, 5, 4), CLOSE);
  }

  @Test
  void tiltedQuadrotorAcceleratesAlongItsOwnAxis() {
    // Tilted by 0.4 about the horizontal axis (0.6, 0.8, 0).
    double sx = 0.6 * Math.tan(0.1);
    double sy = 0.8 * Math.tan(0.1);
    double ax = 10 * 0.8 * sin(0.4);
    double ay = -10 * 0.6 * sin(0.4);
    double az = 10 * cos(0.4) - 9.81;
    assertThat(afterOneSecond(DRONE, of(0, 0, 0, sx, sy, 0, 0, 0, 0, 0, 0, 0), 5, 5, 5, 5))
        .containsExactly(of(ax / 2, ay / 2, az / 2, sx, sy, 0, ax, ay, az, 0, 0, 0), CLOSE);
  }

  @Test
  void eachImbalanceOfThrustTurnsTheQuadrotorAboutOneAxis() {
    double[][] thrusts = {{1, 2, 1, 0}, {0, 1, 2, 1}, {2, 0, 2, 0}};
    double[] angularAcceleration = {0.4, 0.4, 0.4 / 3};
    for (int axis = 0; axis < 3; axis++) {
      double[] state = afterOneSecond(DRONE, new double[12], thrusts[axis]);
      for (int i = 0; i < 3; i++) {
        double rate = i == axis ? angularAcceleration[axis] : 0;
        assertThat(state[9 + i]).isCloseTo(rate, CLOSE);
        assertThat(state[3 + i]).isCloseTo(Math.tan(rate / 2 / 4), CLOSE);
      }
    }
  }

  @Test
  void tumblingQuadrotorPrecessesAndKeepsItsAngularMomentum() {
    double[] state = afterOneSecond(DRONE, of(0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0.5), 0, 0, 0, 0);

    assertThat(of(state[9], state[10], state[11])).containsExactly(of(cos(1), sin(1), 0.5), CLOSE);
    Vector3D sigma = new Vector3D(state[3], state[4], state[5]);
    Vector3D axis = sigma.normalize();
    double angle = 4 * Math.atan(sigma.length());
    Vector3D body = new Vector3D(state[9], state[10], 3 * state[11]);
    Vector3D world =
        Vectors.times(body, cos(angle))
            .add(Vectors.times(Vectors.cross(axis, body), sin(angle)))
            .add(Vectors.times(axis, axis.dot(body) * (1 - cos(angle))));
    assertThat(of(world.getX(), world.getY(), world.getZ())).containsExactly(of(1, 0, 1.5), CLOSE);
  }
}
