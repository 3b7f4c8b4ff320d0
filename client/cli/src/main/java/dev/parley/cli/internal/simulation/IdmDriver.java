package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.simulation.PathAhead.Leader;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.cli.internal.world.Vehicle.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /** It watches the ego all the time, but its peers, who may be a crowd, only this often. */
  private static final double GLANCE_SECONDS = 0.1;

  private final Peers peers;
  private final List<RecordedDriver> parts;
  private final RecordedDriver recording;
  private final List<Leader> outsiders = new ArrayList<>();
  private final List<Leader> peersAhead = new ArrayList<>();
  private List<Vehicle> self = List.of();
  private @Nullable PathAhead ahead;
  private boolean entered;
  private double glancedAt = Double.NEGATIVE_INFINITY;
  private double time;
  private double delay;
  private double rate = 1;

  private IdmDriver(Peers peers, List<RecordedDriver> parts) {
    this.peers = peers;
    this.parts = parts;
    recording = parts.get(0);
  }

  /** A driver for each part of one obstacle. The first drives, and must move before the rest. */
  static List<Driver> among(Peers peers, List<RecordedDriver> parts) {
    IdmDriver first = new IdmDriver(peers, parts);
    List<Driver> drivers = new ArrayList<>(List.of(first));
    IntStream.range(1, parts.size()).mapToObj(first::carried).forEach(drivers::add);
    return drivers;
  }

  private Driver carried(int part) {
    return new Driver() {
      @Override
      public Optional<Vehicle> enter(double now, List<Vehicle> present) {
        return entered ? Optional.of(self.get(part)) : Optional.empty();
      }

      @Override
      public Optional<Vehicle> moveTo(double now) {
        return shown(part);
      }
    };
  }

  @Override
  public Optional<Vehicle> enter(double now, List<Vehicle> present) {
    if (!recording.isDue(now - delay)) {
      return Optional.empty();
    }
    placeAt(now);
    if (present.stream().allMatch(this::mayEnterBeside)) {
      entered = true;
      parts.forEach(part -> peers.join(part.id, this));
      return Optional.of(self.get(0));
    }
    delay = Math.max(State.TIME_ROUNDING, now - recording.path.startTime());
    return Optional.empty();
  }

  /** After a gap in its recording, it also waits until its delayed self has gone. */
  private boolean mayEnterBeside(Vehicle other) {
    return !other.id().equals(recording.id)
        && (!heeds(other) || self.stream().allMatch(part -> GapAcceptance.mayEnter(part, other)));
  }

  /** Two that are both on time have already dealt with each other, in the recording. */
  private boolean heeds(Vehicle other) {
    return !other.isParked() && (delay > 0 || other.motion() == Motion.FREE);
  }

  @Override
  public void look(Scene scene) {
    peers.see(scene);
    outsiders.clear();
    for (Vehicle other : peers.outsiders()) {
      ahead().meets(other, SIDE_MARGIN).ifPresent(outsiders::add);
    }
    if (time - glancedAt < GLANCE_SECONDS - State.TIME_ROUNDING) {
      return;
    }
    glancedAt = time;
    peersAhead.clear();
    for (Peers.Member peer : peers.members()) {
      if (heeds(peer.vehicle()) && !peer.driver().equals(this)) {
        // Recordings do overlap, and two that overlap would wait for each other for ever.
        ahead()
            .meets(peer.vehicle(), 0)
            .filter(leader -> leader.gap() > 0 || !peer.driver().isHeldUpBy(self))
            .ifPresent(peersAhead::add);
      }
    }
  }

  private boolean isHeldUpBy(List<Vehicle> others) {
    return others.stream().anyMatch(other -> ahead().meets(other, 0).isPresent());
  }

  private PathAhead ahead() {
    if (ahead == null) {
      double speed = rate * recording.path.pathSpeedAt(time - delay);
      double range = Math.min(MAX_LOOKAHEAD, 2 * LAW.wantedGap(speed, 0));
      ahead = new PathAhead(recording.path, self, time - delay, range);
    }
    return ahead;
  }

  @Override
  public Optional<Vehicle> moveTo(double now) {
    double dt = now - time;
    double speed = rate * recording.path.pathSpeedAt(time - delay);
    double recorded = recording.path.pathSpeedAt(time - delay + rate * dt);
    double next = Math.min(recorded, rate * recorded + ACCELERATION * dt);
    boolean touching = false;
    for (List<Leader> leaders : List.of(outsiders, peersAhead)) {
      for (Leader leader : leaders) {
        double acceleration =
            Math.max(-MAX_BRAKING, LAW.following(speed, leader.gap(), leader.speed()));
        if (acceleration < 0 || rate < 1) {
          next = Math.min(next, Math.max(0, speed + acceleration * dt));
        }
        touching |= leader.gap() < STANDING_GAP / 4;
      }
    }
    if (recorded < STANDING_SPEED) {
      // The recorded wait runs down even in a queue.
      rate = touching && recorded > 0 ? 0 : 1;
    } else {
      rate = next / recorded;
    }
    delay += (1 - rate) * dt;
    peersAhead.replaceAll(
        peer -> new Leader(Math.max(0, peer.gap() + (peer.speed() - speed) * dt), peer.speed()));
    placeAt(now);
    return shown(0);
  }

  private Optional<Vehicle> shown(int part) {
    return recording.isOver(time - delay) ? Optional.empty() : Optional.of(self.get(part));
  }

  private void placeAt(double now) {
    time = now;
    ahead = null;
    self = new ArrayList<>(parts.size());
    for (RecordedDriver part : parts) {
      self.add(part.vehicleAt(now - delay, rate, delay > 0 ? Motion.FREE : Motion.AS_RECORDED));
    }
  }
}
