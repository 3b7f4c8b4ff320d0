package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Sighting;
import java.util.SplittableRandom;
import org.locationtech.jts.math.Vector2D;

/** Measures other road users, with independent Gaussian errors. */
public final class Sensor {
  private static final double POSITION_DEVIATION = 0.05;
  private static final double HEADING_DEVIATION = 0.005;
  private static final double SPEED_DEVIATION = 0.1;

  private final double scale;
  private final double metre;
  private final SplittableRandom random;

  /**
   * @param scale a multiple of the standard errors
   * @param metre the length of one in the vehicles' units
   */
  public Sensor(double scale, double metre, SplittableRandom random) {
    this.scale = scale;
    this.metre = metre;
    this.random = random;
  }

  public Vehicle measure(Vehicle truth) {
    Vector2D shift = new Vector2D(error(POSITION_DEVIATION), error(POSITION_DEVIATION));
    Pose pose =
        new Pose(
            truth.pose().position().add(shift.multiply(metre)),
            truth.pose().heading() + error(HEADING_DEVIATION));
    return truth.movedTo(pose, truth.speed() + metre * error(SPEED_DEVIATION));
  }

  private double error(double deviation) {
    return scale * deviation * random.nextGaussian();
  }

  public static Sighting.Builder sighting(Vehicle seen) {
    return Sighting.newBuilder()
        .setId(seen.id())
        .setX(seen.pose().position().getX())
        .setY(seen.pose().position().getY())
        .setHeading(seen.pose().heading())
        .setSpeed(seen.speed())
        .setRadius(seen.body().radius())
        .setLength(seen.body().length())
        .setWidth(seen.body().width());
  }
}
