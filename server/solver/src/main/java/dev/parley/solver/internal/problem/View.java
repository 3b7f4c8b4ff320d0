package dev.parley.solver.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * A way to look at a game: as it is, or as an easier game that leads to it. It is a value, which
 * each evaluation is given. The views that it leads to are kept, so that a replan allocates none.
 */
public final class View {
  /** Players see each other, and round obstacles, only up to this step. */
  public final int interactionHorizon;

  /** Routes count only up to this step. */
  public final int routeHorizon;

  /** All who are in a term feel the mean of what it is to each, which gives a potential game. */
  public final boolean averaged;

  /** A constraint that has slack, but pushed a moment ago, resists with the stiffness λ / slack. */
  public final boolean barrier;

  /** If set, terms give this player's Lagrangian, with its derivatives in everyone's variables. */
  public final @Nullable Agent viewpoint;

  /** The strength of a barrier that keeps the controls inside their limits, or 0. */
  public final double interior;

  private final Problem problem;
  private final @Nullable View[] byPlayer;
  private @Nullable View withBarrier;

  View(Problem problem, boolean averaged) {
    this(problem, problem.layout.steps, problem.layout.steps, averaged, false, 0, null);
  }

  private View(
      Problem problem,
      int interactionHorizon,
      int routeHorizon,
      boolean averaged,
      boolean barrier,
      double interior,
      @Nullable Agent viewpoint) {
    this.problem = problem;
    this.interactionHorizon = interactionHorizon;
    this.routeHorizon = routeHorizon;
    this.averaged = averaged;
    this.barrier = barrier;
    this.interior = interior;
    this.viewpoint = viewpoint;
    byPlayer = new View[viewpoint == null && isGeneral() ? problem.layout.agents.length : 0];
  }

  /** Whether one function's stationary points are the game's. */
  public boolean hasPotential() {
    return averaged || problem.isPotentialGame();
  }

  /** Whether each player needs a costate of its own for all the dynamics. */
  public boolean isGeneral() {
    return problem.layout.coupled && !averaged;
  }

  /** Allocates, so keep the result. */
  public View withHorizons(int interaction, int route) {
    return new View(problem, interaction, route, averaged, barrier, interior, viewpoint);
  }

  /** Allocates too. */
  public View inside(double strength) {
    return new View(
        problem, interactionHorizon, routeHorizon, averaged, barrier, strength, viewpoint);
  }

  /** The same game, with no horizon and no barrier. */
  public View whole() {
    return averaged ? problem.averaged : problem.exact;
  }

  public View withBarrier() {
    if (withBarrier == null) {
      withBarrier =
          new View(problem, interactionHorizon, routeHorizon, averaged, true, interior, viewpoint);
    }
    return withBarrier;
  }

  /** One player's own view of a general game. In any other, all share one. */
  public View of(Agent player) {
    if (!isGeneral()) {
      return this;
    }
    View view = byPlayer[player.index];
    if (view == null) {
      view =
          new View(problem, interactionHorizon, routeHorizon, averaged, barrier, interior, player);
      byPlayer[player.index] = view;
    }
    return view;
  }
}
