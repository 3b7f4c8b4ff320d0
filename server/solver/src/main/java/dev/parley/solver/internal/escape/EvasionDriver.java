package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outline;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.manoeuvre.Steering;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drives one steered player through an evasion, in the trial iterate and within its limits. */
final class EvasionDriver {
  /** The time in which an error in offset decays. */
  private static final double RESPONSE_SECONDS = 0.4;

  private static final int MOST_BEYOND_HORIZON = 32;
  private static final double CRAWLING_METRES = 2.5;

  final Agent agent;
  final Footprints prints;

  private final Variables variables;
  private final Layout layout;
  private final Outlook outlook;
  private final @Nullable Steering steering;
  private final Guide guide;
  private final Term[] surroundings;
  final double braking;
  private final double acceleration;
  private final double release;

  EvasionDriver(Agent agent, Variables variables, Outlook outlook) {
    this.agent = agent;
    this.variables = variables;
    this.outlook = outlook;
    layout = variables.layout;
    steering = Steering.of(agent, layout);
    guide = variables.problem.guideOf(agent);
    prints = newFootprints();
    surroundings =
        Arrays.stream(variables.problem.termsOf(agent))
            .filter(
                term ->
                    term.label.field().endsWith("boundaries")
                        || term.label.field().endsWith("obstacles")
                        || term.label.field().equals(Label.STOP_LINES))
            .toArray(Term[]::new);
    List<String> controls = agent.player.model().controlNames();
    int c = controls.indexOf(controls.contains("ax") ? "ax" : "acceleration");
    boolean limited = c >= 0 && agent.controlMin[c] < 0;
    braking =
        Math.min(
            agent.player.limits().friction(),
            limited && Double.isFinite(agent.controlMin[c])
                ? -agent.controlMin[c]
                : outlook.caution.braking());
    acceleration =
        limited && Double.isFinite(agent.controlMax[c])
            ? agent.controlMax[c]
            : outlook.caution.acceleration();
    release = c >= 0 ? agent.rates.max[c] : Double.POSITIVE_INFINITY;
  }

  Footprints newFootprints() {
    return new Footprints(Outline.of(agent.player), layout.steps + 1 + MOST_BEYOND_HORIZON);
  }

  /** How far it could come within the escape's time. */
  double range(Footprints from) {
    return (from.speed(0)
            + 0.5 * acceleration * Math.min(outlook.seconds, 4)
            + outlook.caution.metre())
        * outlook.seconds;
  }

  /** Whether it can follow a line: its model must allow that, and it must be going forward. */
  boolean canSteer(double[] intended) {
    for (int k = 0; steering != null && k <= layout.steps / 4; k++) {
      if (steering.speed(intended, k * layout.stride) < -0.3 * outlook.caution.metre()) {
        return false;
      }
    }
    return steering != null;
  }

  /**
   * @param line null to stop as its model can, after as much of the plan as the evasion keeps
   * @param common how many steps are fixed before the next plan comes
   * @param departure in those, from 0 for the intended controls to 1 for the evasion's own
   */
  void drive(
      double[] intended, @Nullable Line line, Evasion evasion, int common, double departure) {
    Iterate trial = variables.trial;
    trial.copyTrajectory(intended);
    int until = (int) Math.round(evasion.until() * layout.steps);
    int planned = evasion.pace() == Evasion.Pace.AS_PLANNED ? until : 0;
    if (line == null || steering == null) {
      brakeAfter(intended, planned, common, departure);
    } else {
      Subsystem subsystem = layout.subsystems[agent.subsystem];
      for (int k = 0; k < layout.steps; k++) {
        if (k >= planned && (k >= common || departure > 0)) {
          steer(steering, line, k, rate(steering, evasion, k, k < until, k < common));
          blend(intended, k, k < common ? departure : 1);
        }
        trial.limit(agent, k);
        trial.step(subsystem, k, trial.z, (k + 1) * layout.stride + subsystem.stateAt);
      }
    }
    readFootprints(trial.z, prints);
  }

  void readFootprints(double[] z, Footprints into) {
    into.read(layout, agent, z);
    into.brakeToRest(Evasion.RESERVE * braking, outlook.seconds + Outlook.LINGERING_SECONDS);
  }

  private void brakeAfter(double[] intended, int planned, int common, double departure) {
    Iterate trial = variables.trial;
    if (planned < common && departure > 0) {
      trial.brakeFrom(0, 0, 1);
      for (int k = 0; k < common; k++) {
        blend(intended, k, departure);
      }
    }
    trial.brakeFrom(Math.max(planned, common), 0, 1);
  }

  private void blend(double[] intended, int k, double departure) {
    double[] z = variables.trial.z;
    for (int c = 0, at = k * layout.stride + agent.controlAt; c < agent.controlSize; c++, at++) {
      z[at] = intended[at] + departure * (z[at] - intended[at]);
    }
  }

  private double rate(Steering by, Evasion evasion, int k, boolean going, boolean now) {
    double speed = by.speed(variables.trial.z, k * layout.stride);
    if (going) {
      double wanted =
          evasion.pace() == Evasion.Pace.FASTER ? (now ? 1 : Evasion.RESERVE) * acceleration : 0;
      double next = Math.min(speed + wanted * layout.dt, guide.speedLimit(k + 1));
      return (by.allowed(next) - speed) / layout.dt;
    }
    double excess = speed - by.allowed(0);
    double most = braking * (now && evasion.braking() >= Evasion.RESERVE ? 1 : evasion.braking());
    // Under a limit on jerk, the brake must be let go in time not to roll back.
    if (Double.isFinite(release)) {
      double eased = 0.5 * release * layout.dt;
      most = Math.min(most, Math.sqrt(eased * eased + 2 * release * Math.abs(excess)) - eased);
    }
    return -Math.copySign(Math.min(most, Math.abs(excess) / layout.dt), excess);
  }

  private void steer(Steering by, Line line, int k, double rate) {
    Iterate trial = variables.trial;
    int at = k * layout.stride;
    double speed = Math.abs(by.speed(trial.z, at));
    Way way = line.way();
    way.locate(
        trial.z[at + agent.stateAt] + layout.origin[0],
        trial.z[at + agent.stateAt + 1] + layout.origin[1]);
    double reach =
        Math.max(
            speed * Math.max(RESPONSE_SECONDS, 1.5 * layout.dt),
            0.75 * agent.cover.extent() + 1e-9);
    double ahead = Math.max(speed * layout.dt, way.spacing());
    double along = way.headingAt(way.station);
    double bend = (way.headingAt(way.station + ahead) - along) / ahead;
    boolean opposed = line.opposed();
    double error = (opposed ? -1 : 1) * (way.offset - line.offset());
    double course = along + (opposed ? Math.PI : 0) - Math.atan(0.5 * error / reach);
    if (agent.heading >= 0 && speed < 0.05 * outlook.caution.metre() && rate <= 0) {
      course = trial.z[at + agent.stateAt + agent.heading]; // It is not to turn on the spot.
    }
    by.steer(trial, k, course, opposed ? -bend : bend, 2 / reach, rate);
  }

  /**
   * How far the trial takes it off the road, into an obstacle or over a stop line, with the safety
   * margin.
   */
  double trespass() {
    variables.problem.evaluateOnly(surroundings, variables.trial, variables.multipliers);
    return variables.trial.violation;
  }

  /**
   * How far the trial's first controls are from the intended ones, in what that costs the player.
   */
  double change(double[] intended) {
    double sum = 0;
    for (int c = 0; c < agent.controlSize; c++) {
      double difference = variables.trial.z[agent.controlAt + c] - intended[agent.controlAt + c];
      double span = agent.controlMax[c] - agent.controlMin[c];
      sum += difference * difference * (span > 0 && Double.isFinite(span) ? 1 / (span * span) : 1);
    }
    return sum;
  }

  /** The same as {@link #trespass} if it stops at once, or 0 if it is too fast for that. */
  double trespassAtRest(double[] intended) {
    prints.read(layout, agent, intended);
    if (surroundings.length == 0 || prints.speed(0) > CRAWLING_METRES * outlook.caution.metre()) {
      return 0;
    }
    variables.trial.copyTrajectory(intended);
    variables.trial.brakeFrom(0, 0, 1);
    return trespass();
  }
}
