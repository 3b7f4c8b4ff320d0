package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.cli.internal.world.Vehicle.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.math.Vector2D;

/**
 * Plays a recording, and brakes by the intelligent driver model. To brake, it plays the recording
 * more slowly, so it never leaves its path, and makes every recorded stop.
 */
final class IdmDriver implements Driver {
  static final double STANDING_GAP = 2;
  private static final double ACCELERATION = 2;
  private static final IdmLaw LAW = new IdmLaw(ACCELERATION, 3, 1, STANDING_GAP);
  private static final double MAX_BRAKING = 8;
  private static final double MAX_LOOKAHEAD = 300;

  /** The room at the side that it leaves to one who is not of its recording, such as the ego. */
  private static final double SIDE_MARGIN = 0.2;

  /** Below this, recorded motion is the jitter of a vehicle that stands. */
  private static final double STANDING_SPEED = 0.1;

  /** What is in the way: how far along the path, and its speed along the path. */
  private record Leader(double gap, double speed) {}

  private final Map<String, IdmDriver> peers;
  private final RecordedDriver recording;
  private final List<Leader> leaders = new ArrayList<>();
  private Vehicle self;
  private double time;
  private double delay;
  private double rate = 1;

  private IdmDriver(Map<String, IdmDriver> peers, RecordedDriver recording) {
    this.peers = peers;
    this.recording = recording;
    self = recording.vehicleAt(0, 0, Motion.AS_RECORDED);
  }

  /** Joins the drivers, by id, who were recorded together. */
  static IdmDriver among(Map<String, IdmDriver> peers, RecordedDriver recording) {
    IdmDriver driver = new IdmDriver(peers, recording);
    peers.put(recording.id, driver);
    return driver;
  }

  @Override
  public Optional<Vehicle> enter(double now, List<Vehicle> present) {
    if (!recording.isDue(now - delay)) {
      return Optional.empty();
    }
    placeAt(now);
    if (present.stream()
        .filter(this::heeds)
        .allMatch(other -> GapAcceptance.mayEnter(self, other))) {
      return Optional.of(self);
    }
    delay = Math.max(State.TIME_ROUNDING, now - recording.path.startTime());
    return Optional.empty();
  }

  /** Two that are both on time have already dealt with each other, in the recording. */
  private boolean heeds(Vehicle other) {
    return !other.isParked() && (delay > 0 || other.motion() == Motion.FREE);
  }

  @Override
  public void look(Scene scene) {
    leaders.clear();
    for (Vehicle other : scene.vehicles()) {
      if (heeds(other) && !other.id().equals(self.id())) {
        IdmDriver peer = peers.get(other.id());
        // Recordings do overlap, and two that overlap would wait for each other for ever.
        inPath(other, peer == null ? SIDE_MARGIN : 0)
            .filter(leader -> leader.gap > 0 || peer == null || peer.inPath(self, 0).isEmpty())
            .ifPresent(leaders::add);
      }
    }
  }

  /** The other, if it lies within the margin of the path ahead, near enough to matter. */
  private Optional<Leader> inPath(Vehicle other, double margin) {
    RecordedPath path = recording.path;
    double range =
        Math.min(MAX_LOOKAHEAD, 2 * LAW.wantedGap(rate * path.pathSpeedAt(time - delay), 0));
    double here = path.distanceAt(time - delay);
    Vector2D offset = other.pose().position().subtract(self.pose().position());
    if (self.leastDistanceTo(other) > range || offset.dot(path.directionAfter(here)) <= 0) {
      return Optional.empty();
    }
    return other
        .outline()
        .distanceUntilMetBy(ahead -> recording.outlineAfter(here + ahead), range, margin)
        .map(gap -> new Leader(gap, other.velocity().dot(path.directionAfter(here + gap))));
  }

  @Override
  public Optional<Vehicle> moveTo(double now) {
    double dt = now - time;
    double speed = rate * recording.path.pathSpeedAt(time - delay);
    double recorded = recording.path.pathSpeedAt(time - delay + rate * dt);
    double next = Math.min(recorded, rate * recorded + ACCELERATION * dt);
    boolean touching = false;
    for (Leader leader : leaders) {
      double acceleration = acceleration(speed, leader);
      if (acceleration < 0 || rate < 1) {
        next = Math.min(next, Math.max(0, speed + acceleration * dt));
      }
      touching |= leader.gap < STANDING_GAP / 4;
    }
    if (recorded < STANDING_SPEED) {
      // The recorded wait runs down even in a queue.
      rate = touching && recorded > 0 ? 0 : 1;
    } else {
      rate = next / recorded;
    }
    delay += (1 - rate) * dt;
    placeAt(now);
    return recording.isOver(now - delay) ? Optional.empty() : Optional.of(self);
  }

  private void placeAt(double now) {
    time = now;
    self = recording.vehicleAt(now - delay, rate, delay > 0 ? Motion.FREE : Motion.AS_RECORDED);
  }

  private static double acceleration(double speed, Leader leader) {
    return Math.max(-MAX_BRAKING, LAW.following(speed, leader.gap, leader.speed));
  }
}
