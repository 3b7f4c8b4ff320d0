package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.IdmLaw;
import java.util.List;

/** How a driver would accelerate on an empty road, in metres. One may remember what it has done. */
public interface Pacing {
  /** A driver closes a small difference in speed over this time. */
  double SETTLING_SECONDS = 0.2;

  /** What a driver knows when it decides. {@code station} is along its course. */
  record Moment(double time, double station, Mover self, List<Mover> others) {}

  double acceleration(Moment now);

  /** By the intelligent driver model. */
  static Pacing cruising(IdmLaw law, double wanted) {
    return now -> law.free(now.self().speed(), wanted);
  }

  /** Changes speed at a constant rate, and then keeps it. */
  static Pacing toward(double speed, double rate) {
    return now -> Math.max(-rate, Math.min(rate, (speed - now.self().speed()) / SETTLING_SECONDS));
  }

  default Pacing until(double time, Pacing next) {
    return now -> (now.time() < time ? this : next).acceleration(now);
  }

  /** Brakes at the last moment for a stop at a station, waits there, and goes on as before. */
  default Pacing stoppingAt(double station, double braking, double waitSeconds) {
    return new StopAndGo(this, station, braking, waitSeconds);
  }

  /**
   * Stands until a vehicle that will cross its way is only just able to stop: at 4 m/s², after some
   * seconds of notice. Then it goes on as before.
   */
  default Pacing steppingOut(double noticeSeconds) {
    return new SteppingOut(this, noticeSeconds);
  }
}
