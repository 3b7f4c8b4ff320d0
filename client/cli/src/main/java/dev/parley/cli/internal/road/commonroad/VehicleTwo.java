package dev.parley.cli.internal.road.commonroad;

/** The figures of CommonRoad's vehicle 2, a BMW 320i, in SI units. */
public final class VehicleTwo {
  public static final double LENGTH = 4.508;
  public static final double WIDTH = 1.61;

  /** From the centre to the rear axle. */
  public static final double REAR = 1.423;

  public static final double WHEELBASE = 1.156 + REAR;
  public static final double MAX_STEERING = 1.066;
  public static final double MAX_STEERING_RATE = 0.4;
  public static final double MAX_SPEED = 50.8;

  /** The radius of the friction circle. */
  public static final double MAX_ACCELERATION = 11.5;

  /** Above this speed, the engine's power bounds the acceleration. */
  private static final double SWITCHING_SPEED = 7.319;

  /** The most acceleration times speed. */
  public static final double POWER = MAX_ACCELERATION * SWITCHING_SPEED;

  private VehicleTwo() {}

  public static double mostAccelerationAt(double speed) {
    return POWER / Math.max(SWITCHING_SPEED, speed);
  }

  /** The rear axle's speed, which is less than the centre's in a bend. */
  public static double axleSpeed(double centreSpeed, double steering) {
    return centreSpeed * Math.cos(Math.atan(REAR / WHEELBASE * Math.tan(steering)));
  }

  public static double yawRate(double axleSpeed, double steering) {
    return axleSpeed * Math.tan(steering) / WHEELBASE;
  }
}
