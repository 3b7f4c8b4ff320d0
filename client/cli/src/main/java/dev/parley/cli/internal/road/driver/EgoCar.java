package dev.parley.cli.internal.road.driver;

import dev.parley.v1.Player;
import java.util.List;

/** The ego: CommonRoad's vehicle 2, a BMW 320i, as a kinematic bicycle with everyday limits. */
public final class EgoCar {
  public static final String ID = "ego";
  public static final double LENGTH = 4.508;
  public static final double WIDTH = 1.61;
  static final double ACCELERATION = 4;
  static final double BRAKING = 8;

  private static final double FRONT = 1.156;
  private static final double REAR = 1.423;
  private static final double STEERING = 0.9;
  private static final double STEERING_RATE = 0.4;
  private static final double JERK = 20;

  private EgoCar() {}

  /**
   * With no state, route or surroundings. Steering costs more at speed, as the sideways jerk that
   * it gives does.
   */
  static Player.Builder player(double speed) {
    double sideways = speed * speed / (FRONT + REAR);
    Player.Builder car = Player.newBuilder().setId(ID).setLength(LENGTH).setWidth(WIDTH);
    car.getModelBuilder().getBicycleBuilder().setFrontLength(FRONT).setRearLength(REAR);
    car.getCostBuilder()
        .addAllControlWeights(List.of(1 + 0.02 * sideways * sideways, 1.0))
        .addAllControlRateWeights(List.of(4 + 0.05 * sideways * sideways, 0.05))
        .getRouteBuilder()
        .setLateralWeight(4)
        .setHeadingWeight(8)
        .setSpeedWeight(3);
    car.getLimitsBuilder()
        .addAllControlMin(List.of(-STEERING, -BRAKING))
        .addAllControlMax(List.of(STEERING, ACCELERATION))
        .addAllControlRateMin(List.of(-STEERING_RATE, -JERK))
        .addAllControlRateMax(List.of(STEERING_RATE, JERK))
        .addAllStateMin(GameMessages.FORWARD_ONLY);
    return car;
  }
}
