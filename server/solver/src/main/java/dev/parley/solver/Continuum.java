package dev.parley.solver;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.continuum.Decompositions;
import dev.parley.solver.internal.continuum.KktSystem;
import dev.parley.solver.internal.continuum.Nullspace;
import dev.parley.solver.internal.continuum.Projection;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.ResourceEstimate;
import dev.parley.solver.internal.terms.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Explores the generalised equilibria round the one that a planner finds. Each active constraint
 * that players share may be paid for unequally, which gives the KKT system a nullspace. This takes
 * seeded steps in it, and projects each back onto the equilibria.
 *
 * <p>One thread may use it at a time. Its plans stay as they are.
 */
public final class Continuum {
  /**
   * The most controls over the horizon and active constraints together, since the work grows with
   * their cube.
   */
  private static final int MOST_CONDITIONS = 800;

  /** So tight that which constraints are active is beyond doubt, and a step is far longer. */
  private static final double VIOLATION = 1e-5;

  private static final double RESIDUAL = 1e-3;

  /**
   * A principal direction of the equilibria's paths.
   *
   * @param variance of the paths along it, in squared lengths
   * @param shifts a unit vector: by player, x, y and z at each step from 0 to K
   */
  public record Direction(double variance, List<List<Double>> shifts) {}

  private record Explorer(KktSystem system, Nullspace nullspace, Projection projection) {}

  private final Search search;
  private final double[] start;
  private final int samples;
  private final long seed;
  private final StepTimer timer;
  private final List<Plan> points = new ArrayList<>();
  private final List<double[]> paths = new ArrayList<>();
  private @Nullable Plan centre;
  private @Nullable Explorer explorer;
  private int tried;
  private long nanos;

  /**
   * @param samples how many steps to take, each in a random direction
   * @throws InvalidInputException for a game that is too large, or whose method is not ALGAMES
   */
  public Continuum(Game game, int samples, long seed) {
    requireFits(game);
    this.samples = samples;
    this.seed = seed;
    SolverSettings settings =
        SolverSettings.builder()
            .maxNewtonSteps(game.solver().maxNewtonSteps())
            .violationTolerance(Math.min(VIOLATION, game.solver().violationTolerance()))
            .residualTolerance(Math.min(RESIDUAL, game.solver().residualTolerance()))
            .build();
    search = new Search(Terms.of(game, new BuildCache()), settings);
    start = new StatePropagator(search.variables.layout).advanceToStart();
    timer = new StepTimer(new ResourceEstimate(game).stepNanos());
    search.begin(start, Double.POSITIVE_INFINITY, Search.Retries.ALLOWED);
  }

  /**
   * Returns the number of the game's controls over the horizon.
   *
   * @throws InvalidInputException as the constructor does
   */
  public static long requireFits(Game game) {
    Equilibria.requireNoStrangers(game);
    if (game.solver().method() != Method.ALGAMES) {
      throw new InvalidInputException(
          "game.solver.method", "expected ALGAMES, got " + game.solver().method());
    }
    long controls =
        (long) game.steps()
            * game.players().stream()
                .mapToInt(player -> player.model().controlNames().size())
                .sum();
    requireSmall(controls);
    return controls;
  }

  private static void requireSmall(long conditions) {
    if (conditions > MOST_CONDITIONS) {
      throw new InvalidInputException(
          "game",
          "expected at most "
              + MOST_CONDITIONS
              + " controls over the horizon and active constraints, got "
              + conditions);
    }
  }

  /** Takes every step. */
  public Continuum explore() {
    while (hasWork()) {
      step();
    }
    return this;
  }

  public boolean hasWork() {
    return centre == null
        || (centre.status() == SolveStatus.CONVERGED
            && (explorer == null || (tried < samples && dimension() > 0)));
  }

  /**
   * How long a {@link #step} is likely to take. That which finds the nullspace can take seconds.
   */
  public long stepNanos() {
    Layout layout = search.variables.layout;
    return centre != null && explorer == null
        ? 20 * (long) Math.pow(layout.steps * layout.controlSize, 3)
        : timer.stepNanos();
  }

  /**
   * Does about one Newton step's work, or finds the nullspace.
   *
   * @throws InvalidInputException if too many constraints prove active, or the equilibrium is at
   *     the edge of an expression's domain
   */
  public void step() {
    if (!hasWork()) {
      return;
    }
    long began = System.nanoTime();
    if (search.hasWork()) {
      search.step(Search.Retries.ALLOWED);
    } else if (centre == null) {
      centre = timed(Plan.keep(search, search.budget.newtonSteps(), start));
    } else if (explorer == null) {
      findNullspace();
      return;
    } else if (explorer.projection.step()) {
      endSample(explorer.projection);
      beginSample(explorer);
    }
    timer.record(System.nanoTime() - began);
    nanos += System.nanoTime() - began;
  }

  private Plan timed(Plan plan) {
    plan.solveSeconds = nanos / 1e9;
    nanos = 0;
    return plan;
  }

  private void findNullspace() {
    KktSystem kkt =
        new KktSystem(
            search.variables.problem, search.variables.point, search.variables.multipliers);
    requireSmall(kkt.rows());
    explorer = new Explorer(kkt, new Nullspace(kkt, seed), new Projection(search));
    beginSample(explorer);
  }

  private void beginSample(Explorer with) {
    if (hasWork()) {
      double[] change = with.nullspace.sample(with.projection::reach);
      with.projection.begin(
          with.system.trajectoryAfter(change),
          player -> with.system.multipliersAfter(change, player));
    }
  }

  private void endSample(Projection projector) {
    tried++;
    if (projector.isEquilibrium()) {
      points.add(timed(Plan.keep(search, projector.steps(), start)));
      paths.add(search.variables.point.position.clone());
    }
  }

  /**
   * The normalised equilibrium, or the safest plan at hand. Unless it has converged, there is
   * nothing else.
   */
  public Plan centre() {
    return centre != null ? centre : Plan.keep(search, search.budget.newtonSteps(), start);
  }

  /** The active constraints, counted at each step, that more than one player can affect. */
  public int activeSharedConstraints() {
    return explorer == null ? 0 : explorer.system.sharedConstraints();
  }

  /** That of the nullspace. */
  public int dimension() {
    return explorer == null ? 0 : explorer.nullspace.dimension();
  }

  /** The equilibria that the steps led to. A step whose projection fails is left out. */
  public List<Plan> points() {
    return List.copyOf(points);
  }

  /** The principal components of those plans' paths, the largest first. */
  public List<Direction> directions() {
    Layout layout = search.variables.layout;
    return Decompositions.principalComponents(paths).stream()
        .map(
            component ->
                new Direction(
                    component.variance(),
                    Arrays.stream(layout.agents)
                        .map(
                            agent ->
                                component
                                    .direction()
                                    .subList(
                                        layout.positionAt(agent, 0),
                                        layout.positionAt(agent, layout.steps) + 3))
                        .toList()))
        .toList();
  }
}
