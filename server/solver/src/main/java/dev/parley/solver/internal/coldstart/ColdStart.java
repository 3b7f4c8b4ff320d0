package dev.parley.solver.internal.coldstart;

import dev.parley.solver.internal.manoeuvre.ManoeuvreSearch;
import dev.parley.solver.internal.method.PenaltySchedule;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Starting guesses, in a fixed order. Each leaves a linearised, evaluated rollout. One that
 * enumerates manoeuvres takes several calls of {@link #advance}.
 */
public final class ColdStart {
  public static final int GUESSES = 16;

  // The first guess coasts, or follows the routes. These come next, and random ones after them.
  public static final int MANOEUVRES = 1;
  private static final int OTHER_WAY = 2;
  public static final int COASTING = 3;
  public static final int BRAKING = 4;

  private static final double NUDGE = 0.1;

  /** From a feasible guess, ρ makes an overlap of one size cost this share of the guess's costs. */
  private static final double FIRMNESS = 0.2;

  /** The factor on that, once a first attempt has failed. */
  private static final double FIRMER = 30;

  private final Workspace workspace;
  private final Variables variables;
  private final Problem problem;
  private final Tolerances tolerances;
  private final Perturbation perturbation;
  private final ControlGuess controls;
  private final RouteGuess routeGuess;
  private final @Nullable Continuation continuation;
  private final View easiest;

  /** No built-in cost for nearness makes it a choice of sides. */
  private final boolean mayBeQuadratic;

  private final boolean chasesBetweenLimits;
  private final boolean hasManoeuvres;

  /** Rows of discs interlock, and a route pulls them back together, so untangling fails on them. */
  private final boolean prefersManoeuvres;

  private final Random random = new Random(0);

  /** It is large, and many games never need it. */
  private @Nullable ManoeuvreSearch manoeuvres;

  private int guess;
  private boolean alternative;
  private boolean keptPlan;

  /** With no {@code continuation}, each guess is left as it is, and in the real game. */
  public ColdStart(
      Workspace workspace, Tolerances tolerances, @Nullable Continuation continuation) {
    this.workspace = workspace;
    this.tolerances = tolerances;
    this.continuation = continuation;
    variables = workspace.variables;
    problem = variables.problem;
    perturbation = new Perturbation(workspace);
    controls = new ControlGuess(variables);
    routeGuess = new RouteGuess(workspace);
    easiest = problem.isPotentialGame() ? problem.exact : problem.averaged;
    mayBeQuadratic =
        Arrays.stream(problem.terms)
            .noneMatch(term -> term.agents.length > 1 && !term.isConstraint() && !term.isFormula());
    chasesBetweenLimits =
        !problem.isPotentialGame()
            && Arrays.stream(variables.layout.agents).anyMatch(Agent::hasLimits);
    hasManoeuvres = ManoeuvreSearch.appliesTo(variables.layout);
    prefersManoeuvres =
        hasManoeuvres
            && Arrays.stream(variables.layout.agents)
                .anyMatch(
                    agent -> agent.cover.discs() > 1 || agent.player.cost().route().isPresent());
  }

  /** Begins a guess. Returns the view in which to go on from it, or null if it is not finished. */
  public @Nullable View begin(int index) {
    guess = index;
    alternative = false;
    keptPlan = false;

    random.setSeed(guess * 0x9E3779B97F4A7C15L);
    coast();
    boolean tangled = isTangled();
    boolean direct = easiest.averaged && goesDirect();
    if (guess == 0 ? prefersManoeuvres && tangled : usesManoeuvres()) {
      manoeuvres().begin();
      return null;
    }
    boolean shaken = false;
    if (guess == BRAKING) {
      brake();
    } else if (guess > BRAKING
        || guess == MANOEUVRES
        || (guess == COASTING && continuation == null)) {
      shaken = scatter();
    } else if (guess == OTHER_WAY || (guess == 0 && tangled)) {
      keepRight();
    }
    if (continuation != null && chasesBetweenLimits && guess % 6 == 1) {
      controls.moveInside(problem.exact);
      return continuation.fromInside();
    }
    if (continuation == null || direct) {
      return inRealGame();
    }
    if (guess == COASTING || guess == BRAKING || (shaken && guess % 2 == 1)) {
      return holdClear();
    }
    // Every other guess is untangled, and the first is when coasting is tangled.
    boolean untangles =
        guess == 0 ? tangled : guess == OTHER_WAY ? !tangled || prefersManoeuvres : guess % 2 == 0;
    return untangles ? continuation.untangle() : easiest;
  }

  /** As {@link #begin}, from the controls of a trajectory that is likely to be feasible. */
  public View beginWith(double[] z) {
    guess = COASTING;
    keptPlan = false;
    coast();
    int stride = variables.layout.stride;
    for (Agent agent : variables.layout.agents) {
      for (int k = 0; k < variables.layout.steps; k++) {
        int at = k * stride + agent.controlAt;
        System.arraycopy(z, at, variables.point.z, at, agent.controlSize);
      }
    }
    variables.rollOut(easiest);
    return holdClear();
  }

  private boolean usesManoeuvres() {
    return hasManoeuvres
        && (guess == MANOEUVRES || (guess > BRAKING && guess % 3 != 0 && prefersManoeuvres));
  }

  /** Goes on with a guess that is not finished, and returns as {@link #begin} does. */
  public @Nullable View advance() {
    if (manoeuvres().step()) {
      return null;
    }
    manoeuvres().choose(guess > BRAKING ? random : null, alternative);
    keptPlan = !manoeuvres().apply();
    variables.rollOut(easiest);
    return continuation == null ? inRealGame() : holdClear();
  }

  /** As {@link #begin}, for a start that may be better than the point's plan. */
  public @Nullable View beginAlternative(int attempt) {
    if (!hasManoeuvres) {
      return begin(BRAKING + 1 + attempt % (GUESSES - BRAKING - 1));
    }
    guess = 0;
    alternative = true;
    variables.multipliers.reset(PenaltySchedule.FIRST);
    manoeuvres().begin();
    return null;
  }

  /** Whether the last alternative is just the plan that was at hand. */
  public boolean keptPlan() {
    return keptPlan;
  }

  private ManoeuvreSearch manoeuvres() {
    if (manoeuvres == null) {
      manoeuvres = new ManoeuvreSearch(variables, tolerances);
    }
    return manoeuvres;
  }

  private View inRealGame() {
    variables.evaluate(problem.exact);
    workspace.measureWithoutFeedback(variables.point);
    return problem.exact;
  }

  /** Makes ρ stiff enough that going through something does not pay. */
  private View holdClear() {
    firmUp(guess == 0 ? 1 : FIRMER);
    if (continuation != null) {
      continuation.skip();
    }
    variables.evaluate(easiest);
    return easiest;
  }

  private void firmUp(double factor) {
    double level = PenaltySchedule.WARM;
    for (Agent agent : variables.layout.agents) {
      double size = tolerances.size(agent);
      double firm =
          FIRMNESS
              * variables.point.costSize()
              * variables.compliance.ofPosition(agent)
              / (size * size);
      level = agent.placed && firm > level ? firm : level;
    }
    variables.multipliers.level = Math.min(PenaltySchedule.HIGHEST, factor * level);
  }

  /**
   * A game with no potential mostly starts from the solution of its nearest game that has one. That
   * is a detour if nothing is in the way, and may be a dead end if the players' interests are
   * opposed.
   */
  private boolean goesDirect() {
    return (mayBeQuadratic && variables.point.violation == 0) ? guess % 2 == 0 : guess % 4 == 3;
  }

  /** Whether the point is so poor that coasting is far better. */
  public boolean beatsPoint() {
    Iterate point = variables.point;
    variables.copyToTrial();
    variables.trial.coast();
    variables.trial.rollOut();
    variables.evaluateTrial(problem.exact);
    double coasting = badness(variables.trial);
    return !point.isFinite() || badness(point) - coasting > Math.abs(coasting);
  }

  private static double badness(Iterate point) {
    return point.totalCost() + 0.5 * PenaltySchedule.FIRST * point.infeasibility;
  }

  /** Whether things pass through each other, or are bunched while one has left the road. */
  private boolean isTangled() {
    Iterate point = variables.point;
    return point.passesThrough() || (point.overlap > 0 && point.violation > tolerances.largestSize);
  }

  /**
   * The paper's guess: no one steers or accelerates, unless to follow a route or to stay finite.
   */
  private void coast() {
    variables.point.coast();
    variables.multipliers.reset(PenaltySchedule.FIRST);
    settle(guess != COASTING && guess != BRAKING);
    if (!variables.point.isFinite() && controls.leaveSingularity(easiest)) {
      settle(false);
    }
    if (guess > BRAKING && !problem.isPotentialGame()) {
      varyOwnPenalties();
    }
  }

  private void settle(boolean alongRoutes) {
    Iterate point = variables.point;
    point.rollOut();
    point.linearise();
    variables.scalePenalties();
    if (alongRoutes && routeGuess.lay(null)) {
      point.linearise();
    }
    variables.evaluate(easiest);
  }

  /** Own constraints that coincide get multipliers in the ratio of their ρ, and 1 may not do. */
  private void varyOwnPenalties() {
    Term[] terms = problem.terms;
    for (int t = 0; t < terms.length; t++) {
      if (terms[t].isConstraint() && terms[t].label.field().equals("player.constraints")) {
        variables.multipliers.unitPenalty[t] *= Math.exp(1.5 * random.nextGaussian());
      }
    }
    variables.evaluate(easiest);
  }

  /** Gently, unless that is not feasible. */
  private void brake() {
    variables.point.brakeFrom(0, 0);
    variables.rollOut(easiest);
    if (!tolerances.isFeasible(variables.point)) {
      variables.point.brakeFrom(0, 0, 1);
      variables.rollOut(easiest);
    }
  }

  /** Breaks a tie the same way for everyone, as a rule of the road does. */
  private void keepRight() {
    perturbation.begin();
    for (Agent agent : variables.layout.agents) {
      perturbation.push(agent, 0, -1, 0, NUDGE * tolerances.size(agent));
    }
    perturbation.apply(easiest);
  }

  /** Further guesses go round the same sizes again, in other directions. */
  private boolean scatter() {
    int size = 3 + Math.max(0, guess - BRAKING - 1) % (GUESSES - BRAKING - 1);
    perturbation.begin();
    for (Agent agent : variables.layout.agents) {
      double distance =
          agent.placed ? tolerances.size(agent) * size * (0.5 + random.nextDouble()) : 0;
      perturbation.push(
          agent,
          random.nextGaussian(),
          0.5 * random.nextGaussian(),
          0.5 * random.nextGaussian(),
          distance);
    }
    perturbation.apply(easiest);
    return controls.shake(easiest, random, (double) size / GUESSES, tolerances);
  }
}
