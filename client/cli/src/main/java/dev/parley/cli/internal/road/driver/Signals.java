package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.road.rules.Colour;
import dev.parley.cli.internal.road.rules.Halt;
import dev.parley.cli.internal.road.rules.Signal;
import dev.parley.v1.StopLine;
import java.util.Optional;

/**
 * Turns lights and stop signs into stop lines. It knows a light's next changes, as from a
 * broadcast.
 */
final class Signals {
  private static final double WAIT_SECONDS = 0.3;
  private static final double AHEAD_SECONDS = 12;

  private final double startTime;
  private final double timeStep;

  /** The game's clock begins at {@code startTime}, and lights change only at whole time steps. */
  Signals(double startTime, double timeStep) {
    this.startTime = startTime;
    this.timeStep = timeStep;
  }

  /** Where a car's front first meets a halt's line, which may lie aslant. */
  static double distanceTo(Halt halt, ReferenceLine line, Interval within) {
    FrenetPoint left = line.project(halt.left(), within.start(), within.end());
    FrenetPoint right = line.project(halt.right(), within.start(), within.end());
    double least = Double.POSITIVE_INFINITY;
    for (double side : new double[] {-EgoCar.WIDTH / 2, EgoCar.WIDTH / 2}) {
      double share = (side - right.offset()) / (left.offset() - right.offset());
      double along = Double.isFinite(share) ? new Interval(0, 1).clamp(share) : 0.5;
      least = Math.min(least, right.s() + along * (left.s() - right.s()));
    }
    return least;
  }

  /** Empty unless it is closed, or will be soon. */
  Optional<StopLine> line(Halt halt, double distance, double clock) {
    StopLine.Builder line =
        StopLine.newBuilder().setDistance(distance).setName("lanelet " + halt.lanelet());
    if (halt.kind() == Halt.Kind.STOP_SIGN) {
      return Optional.of(line.setWaitSeconds(WAIT_SECONDS).build());
    }
    if (halt.signal().isEmpty()) {
      return Optional.empty();
    }
    long now = (long) Math.floor((startTime + clock) / timeStep + 1e-6);
    long end = now + (long) Math.ceil(AHEAD_SECONDS / timeStep);
    long closes = firstStep(halt.signal().get(), now, end, true);
    long opens = firstStep(halt.signal().get(), closes, end, false);
    if (closes > now) {
      line.setClosesAt(closes * timeStep - startTime);
    }
    if (opens < end) {
      line.setOpensAt(opens * timeStep - startTime);
    }
    return closes < end ? Optional.of(line.build()) : Optional.empty();
  }

  private long firstStep(Signal signal, long from, long end, boolean red) {
    long step = from;
    while (step < end && (signal.colourAt((step + 0.5) * timeStep) == Colour.RED) != red) {
      step++;
    }
    return step;
  }
}
