package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.simulation.drivers.Pacing.Moment;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.math.Vector2D;

/** Follows a course by pure pursuit, at the pace that it likes and that the others allow. */
public final class RuleDriver implements Driver {
  private static final double DECISION_SECONDS = 0.05;
  private static final double ROUNDING = 1e-9;
  private static final double MOST_CURVATURE = 0.25;
  private static final double MOST_WALKING_CURVATURE = 2;
  private static final double MOST_CORNERING = 4;
  private static final double LEAST_LOOKAHEAD = 3;
  private static final double LOOKAHEAD_SECONDS = 0.5;

  /** Looking this much farther ahead spreads a change of lane over about three seconds. */
  private static final double CHANGING_LOOKAHEAD = 3.6;

  private static final double CHANGE_SECONDS = 5;
  private static final double LEAST_CHANGING_SPEED = 3;

  /** A driver that has come within this of its new lane's line is out of the old lane. */
  private static final double CHANGED_OFFSET = 1.2;

  private record Glance(double time, List<Mover> others) {}

  private final Vehicle start;
  private final Habits habits;
  private final Following following;
  private final double metre;
  private final boolean reverses;
  private final Deque<Glance> glances = new ArrayDeque<>();
  private Course course;
  private Course formerCourse;
  private Mover self;
  private double station;
  private double time;
  private double decideAt;
  private double changedAt = Double.NEGATIVE_INFINITY;
  private double acceleration;
  private double curvature;

  public RuleDriver(Vehicle start, Course course, Habits habits) {
    this(start, course, habits, 1, false);
  }

  /**
   * @param metre the length of one in the units of the vehicles that it sees and is
   * @param reverses it backs along its course
   */
  RuleDriver(Vehicle start, Course course, Habits habits, double metre, boolean reverses) {
    this.start = start;
    this.course = course;
    this.habits = habits;
    this.metre = metre;
    this.reverses = reverses;
    formerCourse = course;
    following = new Following(habits.temper(), habits.law());
    self = reverses ? Mover.of(start, metre).turnedRound(1) : Mover.of(start, metre);
    station = course.stationOf(self.pose().position());
  }

  @Override
  public Optional<Vehicle> enter(double now, List<Vehicle> present) {
    time = now;
    return Optional.of(start);
  }

  @Override
  public void look(Scene scene) {
    if (scene.time() < decideAt - ROUNDING) {
      return;
    }
    decideAt = scene.time() + DECISION_SECONDS;
    List<Mover> others = noticed(scene);
    FrenetPoint place =
        course.line.projectNear(self.pose().position(), station, self.speed() + LEAST_LOOKAHEAD);
    station = place.s();
    double free =
        Math.min(habits.pace().acceleration(new Moment(time, station, self, others)), bendsAllow());
    List<Neighbour> neighbours = Neighbour.along(course.line, station, self, others);
    double wanted = Math.min(free, following.acceleration(self, neighbours));
    if (Math.abs(place.offset()) < CHANGED_OFFSET) {
      formerCourse = course;
    }
    if (!formerCourse.equals(course)) {
      wanted = Math.min(wanted, following.acceleration(self, neighboursOn(formerCourse, others)));
    }
    acceleration = Math.max(-habits.mostBraking(), Math.min(habits.mostAcceleration(), wanted));
    considerLanes(free, neighbours, others);
    curvature = pursuit();
  }

  /** A late driver takes the others to have gone on as they were when it last looked. */
  private List<Mover> noticed(Scene scene) {
    List<Mover> others = new ArrayList<>();
    for (Vehicle other : scene.vehicles()) {
      if (!other.id().equals(start.id())) {
        others.add(Mover.of(other, metre));
      }
    }
    double late = habits.temper().lateSeconds();
    if (late == 0) {
      return others;
    }
    glances.addLast(new Glance(time, others));
    while (glances.getFirst().time() < time - late - ROUNDING) {
      glances.removeFirst();
    }
    Glance old = glances.getFirst();
    return old.others().stream().map(other -> other.after(time - old.time())).toList();
  }

  private double bendsAllow() {
    // Some way ahead even at rest, or it could never leave a place whose ceiling is 0.
    double ceiling = course.ceilingAt(station + (1 + self.speed()) * Pacing.SETTLING_SECONDS);
    return (ceiling - self.speed()) / Pacing.SETTLING_SECONDS;
  }

  private boolean isChanging() {
    return time < changedAt + CHANGE_SECONDS || !formerCourse.equals(course);
  }

  private List<Neighbour> neighboursOn(Course lane, List<Mover> others) {
    return Neighbour.along(lane.line, lane.stationOf(self.pose().position()), self, others);
  }

  private void considerLanes(double free, List<Neighbour> here, List<Mover> others) {
    List<Course> lanes = habits.lanes();
    if (lanes.isEmpty() || isChanging() || self.speed() < LEAST_CHANGING_SPEED) {
      return;
    }
    Temper temper = habits.temper();
    Mobil mobil = new Mobil(habits.law(), temper.politeness, temper.imposedBraking());
    int lane = lanes.indexOf(course);
    double best = Mobil.THRESHOLD;
    for (int next : new int[] {lane - 1, lane + 1}) {
      if (next >= 0 && next < lanes.size()) {
        double gain = mobil.incentive(self, free, here, neighboursOn(lanes.get(next), others));
        if (gain > best) {
          best = gain;
          course = lanes.get(next);
          station = course.stationOf(self.pose().position());
          changedAt = time;
        }
      }
    }
  }

  private double pursuit() {
    double lookahead =
        Math.max(LEAST_LOOKAHEAD, LOOKAHEAD_SECONDS * self.speed())
            * (isChanging() ? CHANGING_LOOKAHEAD : 1);
    Vector2D target = self.pose().toLocal(course.line.pointAt(station + lookahead));
    double most =
        Math.min(
            habits.temper() == Temper.WALKING ? MOST_WALKING_CURVATURE : MOST_CURVATURE,
            MOST_CORNERING / (self.speed() * self.speed()));
    return target.getX() <= 0
        ? Math.copySign(most, target.getY())
        : Math.max(-most, Math.min(most, 2 * target.getY() / target.lengthSquared()));
  }

  @Override
  public Optional<Vehicle> moveTo(double now) {
    self = self.driven(acceleration, curvature, now - time);
    time = now;
    Mover shown = reverses ? self.turnedRound(-1) : self;
    Pose pose = new Pose(shown.pose().position().multiply(metre), shown.pose().heading());
    return Optional.of(start.movedTo(pose, shown.speed() * metre));
  }
}
