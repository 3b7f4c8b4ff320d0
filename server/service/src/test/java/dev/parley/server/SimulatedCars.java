package dev.parley.server;

import dev.parley.v1.Bicycle;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.Arrays;
import java.util.Random;

/** Cars that follow a session's plans, with equations of the tests' own. */
final class SimulatedCars {
  static final double TICK = 0.01;

  final Game game;
  final double[][] cars;
  double time;
  long sequence;

  SimulatedCars(Game game) {
    this.game = game;
    cars =
        game.getPlayersList().stream()
            .map(car -> car.getStateList().stream().mapToDouble(x -> x).toArray())
            .toArray(double[][]::new);
  }

  Update.Builder measure() {
    Update.Builder update = Update.newBuilder().setSequence(++sequence).setTime(time);
    for (int i = 0; i < cars.length; i++) {
      update
          .addStatesBuilder()
          .setId(game.getPlayers(i).getId())
          .addAllState(Arrays.stream(cars[i]).boxed().toList());
    }
    return update;
  }

  /** One tick of the closed loop. */
  Plan drive(Loopback.Stream stream) throws Exception {
    return follow(stream.plan(measure()));
  }

  Plan drive(Loopback.Stream stream, int ticks) throws Exception {
    for (int tick = 1; tick < ticks; tick++) {
      drive(stream);
    }
    return drive(stream);
  }

  Plan follow(Plan plan) {
    for (int i = 0; i < cars.length; i++) {
      move(i, plan.getPlayers(i).getControl(0), plan.getPlayers(i).getControl(1));
    }
    time += TICK;
    return plan;
  }

  /** The midpoint rule, for one tick. */
  void move(int index, double steer, double acceleration) {
    double[] car = cars[index];
    double speed = car[3] + acceleration * TICK / 2;
    double slip = 0;
    double turn = steer;
    if (game.getPlayers(index).getModel().hasBicycle()) {
      Bicycle axles = game.getPlayers(index).getModel().getBicycle();
      slip =
          Math.atan(
              Math.tan(steer)
                  * axles.getRearLength()
                  / (axles.getFrontLength() + axles.getRearLength()));
      turn = speed * Math.sin(slip) / axles.getRearLength();
    }
    double course = car[2] + slip + turn * TICK / 2;
    car[0] += TICK * speed * Math.cos(course);
    car[1] += TICK * speed * Math.sin(course);
    car[2] += TICK * turn;
    car[3] += TICK * acceleration;
  }

  /** The plant noise that suits the ramp merge. */
  void shake(Random random) {
    double[] bounds = {0.02, 0.02, 0.22, 0.075};
    for (double[] car : cars) {
      for (int c = 0; c < bounds.length; c++) {
        car[c] += TICK * bounds[c] * random.nextDouble(-1, 1);
      }
    }
  }

  double closestApproach() {
    double closest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cars.length; i++) {
      for (int j = 0; j < i; j++) {
        closest = Math.min(closest, Math.hypot(cars[i][0] - cars[j][0], cars[i][1] - cars[j][1]));
      }
    }
    return closest;
  }
}
