package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.Reach;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds one steered player's way out. It keeps the intended first controls if any evasion stays
 * clear after them. Otherwise it moves them toward an evasion's own, by as little as it must.
 */
final class PlayerEscape {
  /** An evasion, and how it has fared. */
  private record Attempt(
      @Nullable Line line, Evasion evasion, double departure, double shortfall) {}

  /** A lack of clearance that is not worth changing a control for. */
  private static final double NEGLIGIBLE = 0.1;

  private static final int BISECTIONS = 6;
  private static final int MOST_LINES_ASIDE = 2;
  private static final int MOST_SURVEYS = 4;
  private static final double OFF_ROAD_HARM = 300;

  final EvasionDriver driver;
  final Threats threats;

  /** The escape that was last found. */
  final Footprints found;

  boolean feasible;
  boolean binding;

  private final Variables variables;
  private final Outlook outlook;
  private final Footprints planned;
  private final Way planWay = new Way();
  private final Way keptWay = new Way();
  private final Way takenWay = new Way();
  private final List<@Nullable Line> lines = new ArrayList<>();
  private final Set<RoadUser> near = new LinkedHashSet<>();
  private double[] intended = {};
  private int common;
  private double severity;
  private double tolerated;
  private boolean tookPlanWay;

  PlayerEscape(Agent agent, Variables variables, Outlook outlook) {
    this.variables = variables;
    this.outlook = outlook;
    driver = new EvasionDriver(agent, variables, outlook);
    threats = new Threats(outlook);
    planned = driver.newFootprints();
    found = driver.newFootprints();
  }

  /**
   * Leaves the escape in the trial, and its first controls in {@code plan}.
   *
   * @param against gets the ids of those who make it binding or not feasible
   */
  void find(double[] plan, int commonSteps, Tracker tracker, Set<String> against) {
    intended = plan;
    common = commonSteps;
    binding = false;
    survey(tracker);
    // Nobody is to be made to brake, which the envelope alone would allow of one who is cut in on.
    if (threats.mayGainFollower(planned)) {
      secure(0, against);
    }
    feasible = secure(1, against);
    for (int round = 1; feasible && comesNearOthers(tracker); round++) {
      threats.gather(near, planned);
      feasible = round <= MOST_SURVEYS && secure(1, against);
    }
    if (!feasible) {
      take(leastHarmful());
      threats.blame(driver.prints, 1, 1, against);
    }
    driver.readFootprints(variables.trial.z, found);
  }

  private void survey(Tracker tracker) {
    Layout layout = variables.layout;
    driver.readFootprints(intended, planned);
    planned.trace(planWay, driver.range(planned));
    near.clear();
    Reach.collect(tracker, planned.outline, planWay, near);
    threats.gather(near, planned);
    lines.clear();
    if (driver.canSteer(intended)) {
      lines.add(new Line(planWay, 0, false, Evasion.ALONG_THE_PLAN));
      lines.add(new Line(planWay, 0, false, Evasion.GETTING_CLEAR));
    } else {
      lines.add(null);
    }
    // The margin is there to be used, but noise must still have some.
    tolerated = 0.5 * layout.margin[layout.steps] + 0.02 * driver.agent.radius;
  }

  /** An evasion may go further than the plan, or elsewhere. Adds those whom only it can meet. */
  private boolean comesNearOthers(Tracker tracker) {
    driver.prints.trace(takenWay, outlook.caution.metre());
    if (tookPlanWay && takenWay.length() <= planWay.length()) {
      return false;
    }
    int known = near.size();
    Reach.collect(tracker, planned.outline, takenWay, near);
    return near.size() > known;
  }

  /** Returns whether there is an escape, at this share of the strangers' worst. */
  private boolean secure(double worst, Set<String> against) {
    severity = worst;
    Attempt kept = best(lines.get(0), 0, Double.POSITIVE_INFINITY);
    if (kept.shortfall > NEGLIGIBLE) {
      widenChoice();
    }
    for (int i = 1; i < lines.size() && kept.shortfall > NEGLIGIBLE; i++) {
      kept = better(kept, best(lines.get(i), 0, kept.shortfall));
    }
    Attempt chosen = kept.shortfall > NEGLIGIBLE ? leastChange(kept) : kept;
    if (chosen.shortfall >= Threats.CONTACT) {
      return false;
    }
    if (chosen.departure > 0) {
      drive(new Attempt(chosen.line, chosen.evasion, 0, 0));
      threats.blame(driver.prints, severity, 0, against);
    }
    take(chosen);
    return true;
  }

  /**
   * Adds the path of the last escape, and those that keep beside the strangers in the plan's way.
   */
  private void widenChoice() {
    if (lines.size() != 2) {
      return;
    }
    driver.drive(intended, lines.get(0), Evasion.HARDEST_STOP, common, 1);
    tolerated =
        Math.max(
            tolerated, Math.min(driver.trespass(), trespassOfPlan()) + 0.02 * driver.agent.radius);
    if (found.count > 0) {
      found.trace(keptWay, driver.range(planned));
      lines.add(new Line(keptWay, 0, false, Evasion.ALONG_THE_LAST));
    }
    for (int side = -1; side <= 1; side += 2) {
      lines.add(new Line(planWay, side * planned.outline.halfWidth(), false, Evasion.SWERVING));
    }
    int most = lines.size() + MOST_LINES_ASIDE;
    for (Envelope envelope : threats.envelopes) {
      Bearing bearing = Bearing.of(planned, 0, envelope.forecast);
      double aside = Math.abs(bearing.offset());
      if (lines.size() < most
          && bearing.isParallel()
          && aside > 0.4 * bearing.abreast()
          && envelope.gapTo(planned, severity, 0) <= 0) {
        double clear = bearing.abreast() + 2 * outlook.caution.clearance();
        lines.add(
            new Line(
                envelope.forecast.way(),
                Math.copySign(Math.max(aside, clear), bearing.offset()),
                bearing.alignment() < 0,
                Evasion.ASIDE));
      }
    }
  }

  private double trespassOfPlan() {
    variables.trial.copyTrajectory(intended);
    return driver.trespass();
  }

  /**
   * Of a line's evasions, the first that lacks next to nothing, or else the best that beats the
   * bar.
   */
  private Attempt best(@Nullable Line line, double departure, double bar) {
    Attempt best = new Attempt(line, Evasion.STOP, departure, Threats.CONTACT);
    for (Evasion evasion : line == null ? Evasion.ALONG_THE_PLAN : line.evasions()) {
      if (best.shortfall > NEGLIGIBLE
          && (departure == 0 || evasion.pace() != Evasion.Pace.AS_PLANNED)) {
        best = better(best, attempt(line, evasion, departure, Math.min(bar, best.shortfall)));
      }
    }
    return best;
  }

  private static Attempt better(Attempt one, Attempt other) {
    return other.shortfall < one.shortfall ? other : one;
  }

  private Attempt attempt(@Nullable Line line, Evasion evasion, double departure, double bar) {
    driver.drive(intended, line, evasion, common, departure);
    double shortfall = threats.shortfall(driver.prints, severity, bar);
    boolean worthIt = shortfall < Threats.CONTACT && shortfall <= bar;
    return new Attempt(
        line,
        evasion,
        departure,
        worthIt && driver.trespass() <= tolerated ? shortfall : Threats.CONTACT);
  }

  /** Of the first controls that do about as well as any can, those nearest to the intended ones. */
  private Attempt leastChange(Attempt kept) {
    List<Attempt> free = new ArrayList<>();
    double least = kept.shortfall;
    for (Line line : lines) {
      Attempt own = best(line, 1, least + NEGLIGIBLE);
      free.add(own);
      least = Math.min(least, own.shortfall);
    }
    if (least >= Threats.CONTACT) {
      return attempt(lines.get(0), Evasion.HARDEST_STOP, 1, Threats.CONTACT);
    }
    // With no leeway over the least, or it would creep nearer at every tick.
    double bar = Math.max(NEGLIGIBLE, least + 0.02 * NEGLIGIBLE);
    Attempt nearest = kept;
    double leastChange = kept.shortfall <= bar ? 0 : Double.POSITIVE_INFINITY;
    for (Attempt own : free) {
      if (own.shortfall <= bar && leastChange > 0) {
        Attempt eased = ease(own, bar);
        drive(eased);
        double change = driver.change(intended);
        nearest = change < leastChange ? eased : nearest;
        leastChange = Math.min(leastChange, change);
      }
    }
    return nearest;
  }

  private Attempt ease(Attempt own, double bar) {
    Attempt safe = own;
    double unsafe = 0;
    for (int i = 0; i < BISECTIONS; i++) {
      Attempt middle = attempt(own.line, own.evasion, 0.5 * (unsafe + safe.departure), bar);
      if (middle.shortfall <= bar) {
        safe = middle;
      } else {
        unsafe = middle.departure;
      }
    }
    return safe;
  }

  private Attempt leastHarmful() {
    Attempt best = harmOf(lines.get(0), Evasion.HARDEST_STOP);
    for (Line line : lines) {
      for (Evasion evasion : line == null ? Evasion.ALONG_THE_PLAN : line.evasions()) {
        best = better(best, harmOf(line, evasion));
      }
    }
    return best;
  }

  private Attempt harmOf(@Nullable Line line, Evasion evasion) {
    driver.drive(intended, line, evasion, common, 1);
    double offRoad = Math.max(0, driver.trespass() - tolerated) / outlook.caution.metre();
    return new Attempt(line, evasion, 1, threats.harm(driver.prints) + OFF_ROAD_HARM * offRoad);
  }

  private void drive(Attempt attempt) {
    driver.drive(intended, attempt.line, attempt.evasion, common, attempt.departure);
  }

  private void take(Attempt chosen) {
    drive(chosen);
    Line line = chosen.line;
    tookPlanWay = line != null && line.way() == planWay && line.offset() == 0;
    if (chosen.departure > 0 && driver.change(intended) > 0) {
      binding = true;
      Layout layout = variables.layout;
      for (int at = driver.agent.controlAt; at < common * layout.stride; at += layout.stride) {
        System.arraycopy(variables.trial.z, at, intended, at, driver.agent.controlSize);
      }
    }
  }
}
