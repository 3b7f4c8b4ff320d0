package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.road.commonroad.VehicleTwo;
import dev.parley.v1.Player;
import java.util.List;

/** The ego: CommonRoad's vehicle 2, a BMW 320i, as a kinematic bicycle with everyday limits. */
public final class EgoCar {
  public static final String ID = "ego";
  public static final double LENGTH = VehicleTwo.LENGTH;
  public static final double WIDTH = VehicleTwo.WIDTH;
  static final double ACCELERATION = 4;
  static final double BRAKING = 8;

  /** Some of each is left for what happens between steps. */
  private static final double FRICTION = 0.9 * VehicleTwo.MAX_ACCELERATION;

  static final double POWER = 0.98 * VehicleTwo.POWER;

  /** Its weights change only at speeds this far apart, since each change is an edit. */
  private static final double SPEED_GRADE = 2;

  private static final double REAR = VehicleTwo.REAR;
  private static final double FRONT = VehicleTwo.WHEELBASE - REAR;
  private static final double STEERING = 0.9;
  private static final double STEERING_RATE = VehicleTwo.MAX_STEERING_RATE;
  private static final double JERK = 20;

  /** The factor on its weights for keeping to the route, when the goal is near. */
  private static final double PRECISION = 9;

  private EgoCar() {}

  /**
   * With no state, route or surroundings. Steering costs more at speed, as the sideways jerk that
   * it gives does.
   */
  static Player.Builder player(double speed, boolean precise) {
    double keenness = precise ? PRECISION : 1;
    double graded = SPEED_GRADE * Math.rint(speed / SPEED_GRADE);
    double sideways = graded * graded / (FRONT + REAR);
    Player.Builder car = Player.newBuilder().setId(ID).setLength(LENGTH).setWidth(WIDTH);
    car.getModelBuilder().getBicycleBuilder().setFrontLength(FRONT).setRearLength(REAR);
    car.getCostBuilder()
        .addAllControlWeights(List.of(1 + 0.02 * sideways * sideways, 1.0))
        .addAllControlRateWeights(List.of(4 + 0.05 * sideways * sideways, 0.05))
        .getRouteBuilder()
        .setLateralWeight(4 * keenness)
        .setHeadingWeight(8 * keenness)
        .setSpeedWeight(3 * Math.sqrt(keenness));
    car.getLimitsBuilder()
        .addAllControlMin(List.of(-STEERING, -BRAKING))
        .addAllControlMax(List.of(STEERING, ACCELERATION))
        .addAllControlRateMin(List.of(-STEERING_RATE, -JERK))
        .addAllControlRateMax(List.of(STEERING_RATE, JERK))
        .setFriction(FRICTION)
        .setPower(POWER)
        .addAllStateMin(GameMessages.FORWARD_ONLY);
    return car;
  }
}
