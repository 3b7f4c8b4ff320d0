package dev.parley.solver.internal.coldstart;

import dev.parley.solver.internal.manoeuvre.ManoeuvreSearch;
import dev.parley.solver.internal.method.PenaltySchedule;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.K;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Starting guesses, in a fixed order. Each leaves a linearised, evaluated rollout. */
public final class ColdStart {
  public static final int GUESSES = 16;
  private static final int BRAKING = 2;
  private static final double NUDGE = 0.1;

  private final Workspace workspace;
  private final Variables variables;
  private final Tolerances tolerances;
  private final Perturbation perturbation;
  private final RouteGuess routeGuess;
  private final @Nullable Untangling untangling;

  /** No built-in cost for nearness makes it a choice of sides. */
  private final boolean mayBeQuadratic;

  private final Random random = new Random(0);

  /** With no {@code untangling}, each guess is left as it is, and in the real game. */
  public ColdStart(Workspace workspace, Tolerances tolerances, @Nullable Untangling untangling) {
    this.workspace = workspace;
    this.tolerances = tolerances;
    this.untangling = untangling;
    variables = workspace.variables;
    perturbation = new Perturbation(workspace);
    routeGuess = new RouteGuess(workspace);
    mayBeQuadratic =
        Arrays.stream(variables.problem.terms)
            .noneMatch(term -> term.agents.length > 1 && !term.isConstraint() && !term.isFormula());
  }

  /** Makes a guess, and returns the view in which to go on from it. */
  public View prepare(int guess) {
    Problem problem = variables.problem;
    View view = problem.isPotentialGame() ? problem.exact : problem.averaged;
    coast(view);
    boolean direct = view.averaged && goesDirect(guess);
    boolean tangled = isTangled();
    if (guess == 0
        && untangling != null
        && (tangled || variables.point.violation > K.d("mv", 1e9))
        && ManoeuvreSearch.appliesTo(variables.layout)
        && variables.point.progress.length > 0) {
      ManoeuvreSearch ms = new ManoeuvreSearch(variables, tolerances);
      ms.begin();
      while (ms.step()) {}
      ms.apply();
      double nominal = variables.point.totalCost();
      variables.rollOut(view);
      double lv = K.d("lev", 100);
      for (Agent a : variables.layout.agents)
        lv =
            Math.max(
                lv,
                K.d("C", 0.2)
                    * (variables.point.totalCost() - nominal * 0.9)
                    * variables.compliance.ofPosition(a)
                    / Math.pow(tolerances.size(a), 2));
      variables.multipliers.level = lv;
      variables.evaluate(view);
      if (Boolean.getBoolean("trace"))
        System.out.println(
            "GUESS cost " + variables.point.totalCost() + " viol " + variables.point.violation);
      return view;
    }
    random.setSeed(guess * 0x9E3779B97F4A7C15L);
    if (guess == BRAKING) {
      variables.point.brakeFrom(0, 0);
      variables.rollOut(view);
    } else if (guess > BRAKING) {
      // Further guesses go round the same sizes again, in other directions.
      scatter(view, BRAKING + (guess - BRAKING - 1) % (GUESSES - BRAKING - 1));
    } else if (tangled || guess == 1) {
      keepRight(view);
    }
    if (untangling == null || direct) {
      variables.evaluate(problem.exact);
      workspace.measureWithoutFeedback(variables.point);
      return problem.exact;
    }
    // Every other guess is untangled, and the first is when coasting is tangled.
    return guess != BRAKING && tangled == (guess % 2 == 0) ? untangling.begin() : view;
  }

  /**
   * A game with no potential mostly starts from the solution of its nearest game that has one. That
   * is a detour if nothing is in the way, and may be a dead end if the players' interests are
   * opposed.
   */
  private boolean goesDirect(int guess) {
    return (mayBeQuadratic && variables.point.violation == 0) ? guess % 2 == 0 : guess % 4 == 3;
  }

  /** Whether the point is so poor that coasting is far better. */
  public boolean beatsPoint() {
    Iterate point = variables.point;
    variables.copyToTrial();
    variables.trial.coast();
    variables.trial.rollOut();
    variables.evaluateTrial(variables.problem.exact);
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

  /** The paper's guess: no one steers or accelerates, unless to follow a route. */
  private void coast(View view) {
    Iterate point = variables.point;
    point.coast();
    variables.multipliers.reset(PenaltySchedule.FIRST);
    point.rollOut();
    point.linearise();
    variables.scalePenalties();
    if (routeGuess.lay(null)) {
      point.linearise();
    }
    variables.evaluate(view);
  }

  /** Breaks a tie the same way for everyone, as a rule of the road does. */
  private void keepRight(View view) {
    perturbation.begin();
    for (Agent agent : variables.layout.agents) {
      perturbation.push(agent, 0, -1, 0, NUDGE * tolerances.size(agent));
    }
    perturbation.apply(view);
  }

  private void scatter(View view, int size) {
    perturbation.begin();
    for (Agent agent : variables.layout.agents) {
      double distance = tolerances.size(agent) * (1 + size) * (0.5 + random.nextDouble());
      perturbation.push(
          agent,
          random.nextGaussian(),
          0.5 * random.nextGaussian(),
          0.5 * random.nextGaussian(),
          distance);
    }
    perturbation.apply(view);
  }
}
