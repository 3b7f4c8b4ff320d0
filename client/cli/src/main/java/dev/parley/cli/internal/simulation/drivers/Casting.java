package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.IdmLaw;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Limits;
import dev.parley.v1.Player;
import java.util.List;
import java.util.SplittableRandom;

/** Gives a game's strangers their drivers. For a game that a server has accepted. */
final class Casting {
  /** Steered players of these widths are taken to be in metres, as {@code Assumptions} has it. */
  private static final double NARROWEST_CAR = 1.5;

  private static final double WIDEST_CAR = 5;
  private static final double WALKING_SPEED = 1.4;
  private static final double AGGRESSIVE_GAIN = 3;
  private static final double LEAST_HEADWAY = 0.3;

  /** The length of one metre in the game's units. */
  final double metre;

  private final Game game;
  private final double steeredWidth;
  private final List<Mover> starts;

  Casting(Game game) {
    this.game = game;
    steeredWidth =
        game.getPlayersList().stream()
            .filter(player -> !player.hasStranger())
            .mapToDouble(player -> 2 * Body.of(player).halfWidth())
            .max()
            .orElse(0);
    double asCar = Math.max(NARROWEST_CAR, Math.min(WIDEST_CAR, steeredWidth));
    metre = steeredWidth > 0 ? steeredWidth / asCar : 1;
    starts =
        game.getPlayersList().stream().map(player -> Mover.of(vehicle(player), metre)).toList();
  }

  private static Vehicle vehicle(Player player) {
    return PlayerModel.of(player.getModel()).vehicle(player);
  }

  /** What a choice for the whole game means for one stranger. */
  DriverKind kindFor(Player player, DriverKind chosen, SplittableRandom random) {
    boolean hasControls = !PlayerModel.of(player.getModel()).controlNames().isEmpty();
    boolean walks = player.getRadius() > 0 && 4 * player.getRadius() < steeredWidth;
    return switch (chosen) {
      case CONSTANT, PLAN -> chosen;
      case PARLEY -> hasControls ? chosen : DriverKind.PLAN;
      case MIXED -> walks ? DriverKind.PEDESTRIAN : DriverKind.drawn(random);
      default -> walks ? DriverKind.PEDESTRIAN : chosen;
    };
  }

  /**
   * @param mayStay a hesitant driver may never go again
   */
  Controller byRules(
      int index, DriverKind kind, Errand errand, boolean mayStay, SplittableRandom random) {
    Player player = game.getPlayers(index);
    PlayerModel model = PlayerModel.of(player.getModel());
    Mover self = starts.get(index);
    Course course = errand.course();
    double station = course.stationOf(self.pose().position());
    Habits habits = habits(kind, self, Math.abs(errand.speed()), random);
    if (kind == DriverKind.HESITANT) {
      double braking = random.nextDouble(1.5, 3);
      double speed = Math.abs(self.speed());
      double distance = speed * random.nextDouble(1, 4) + speed * speed / (2 * braking);
      double wait =
          mayStay && random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(1, 4);
      habits = habits.stoppingAt(station + distance, braking, wait);
    }
    if (habits.temper() != Temper.INATTENTIVE) {
      habits = habits.withHeadway(startingHeadway(index, course, station, habits.law()));
    }
    Vehicle start = vehicle(player);
    if (!model.hasHeading() && start.speed() == 0) {
      start =
          start.movedTo(
              new Pose(start.pose().position(), course.line.poseAt(station).heading()), 0);
    }
    boolean reverses = errand.speed() < 0;
    return new DrivenPlayer(
        model, new RuleDriver(start, course, limited(habits, player), metre, reverses));
  }

  private static Habits habits(
      DriverKind kind, Mover self, double wanted, SplittableRandom random) {
    return switch (kind) {
      case CONSTANT ->
          Habits.of(Temper.BLIND, Pacing.toward(Math.abs(self.speed()), Habits.CAR_ACCELERATION));
      case POLITE, HESITANT -> Habits.cruising(Temper.POLITE, wanted);
      case RUDE -> Habits.cruising(Temper.RUDE, wanted);
      case INATTENTIVE -> Habits.cruising(Temper.INATTENTIVE, wanted);
      case AGGRESSIVE ->
          Habits.cruising(Temper.AGGRESSIVE, wanted > 0 ? wanted + AGGRESSIVE_GAIN : 0);
      case PEDESTRIAN -> {
        Pacing walking = Pacing.cruising(Temper.WALKING.law, wanted > 0 ? wanted : WALKING_SPEED);
        double notice = random.nextDouble(0.4, 1.2);
        yield Habits.of(Temper.WALKING, self.speed() == 0 ? walking.steppingOut(notice) : walking);
      }
      case MIXED, PARLEY, PLAN -> throw new IllegalArgumentException(kind + " is no set of rules");
    };
  }

  /**
   * One that starts close behind another is content with that gap, so dense traffic stays dense.
   */
  private double startingHeadway(int index, Course course, double station, IdmLaw law) {
    Mover self = starts.get(index);
    double headway = law.headway();
    for (Neighbour other : Neighbour.along(course.line, station, self, starts)) {
      if (self.speed() > 0
          && other.ahead() > 0
          && other.gap() > 0
          && other.side() < self.width() / 2) {
        double own = (other.gap() - law.standingGap()) / self.speed();
        headway = Math.min(headway, Math.max(LEAST_HEADWAY, own));
      }
    }
    return headway;
  }

  private Habits limited(Habits habits, Player player) {
    List<String> controls = PlayerModel.of(player.getModel()).controlNames();
    int pedal = Math.max(controls.indexOf("acceleration"), controls.indexOf("ax"));
    Limits limits = player.getLimits();
    return habits.limitedTo(
        bound(limits.getControlMaxList(), pedal, Habits.CAR_ACCELERATION),
        bound(limits.getControlMinList(), pedal, Habits.CAR_BRAKING));
  }

  private double bound(List<Double> bounds, int index, double usual) {
    boolean given = index >= 0 && index < bounds.size() && Double.isFinite(bounds.get(index));
    return given ? Math.abs(bounds.get(index)) / metre : usual;
  }
}
