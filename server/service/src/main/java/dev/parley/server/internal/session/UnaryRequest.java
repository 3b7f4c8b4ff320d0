package dev.parley.server.internal.session;

import dev.parley.server.internal.wire.AnalysisEncoder;
import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.solver.Continuum;
import dev.parley.solver.Equilibria;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.ExploreContinuumRequest;
import dev.parley.v1.ExploreContinuumResponse;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.FindEquilibriaResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.SolveResponse;
import java.util.function.Function;

/**
 * What a unary call asks for. It is checked when it is made, and takes memory only when it is
 * begun.
 *
 * @param planners how many it holds at once
 * @param plans likewise
 * @param extraBytes what it needs besides those
 */
public record UnaryRequest<T>(
    Game game,
    int planners,
    int plans,
    long extraBytes,
    Function<MetricsListener, RunningSolve<T>> begin) {
  private static final int MOST_EQUILIBRIA = 64;
  private static final int DEFAULT_COUNT = 64;
  private static final int LARGEST_COUNT = 1024;

  /** Copies of the nullspace's matrix, which has up to three columns for each control. */
  private static final long BYTES_PER_SQUARED_CONTROL = 5 * 9 * Double.BYTES;

  private static final long LARGEST_NULLSPACE_BYTES = 128 << 20;

  /** {@code answer} is told whether it is late. */
  record RunningSolve<T>(StepLoop steps, Function<Boolean, T> answer) {}

  /** {@code arrival} is the request's, by {@link System#nanoTime}. */
  public static UnaryRequest<SolveResponse> solve(SolveRequest request, long arrival) {
    Game game = GameDecoder.decode(request.getGame());
    PlanSelection selection = PlanSelection.of(request.getPlanFilter(), game);
    return new UnaryRequest<>(
        game,
        1,
        1,
        0,
        metrics -> {
          Planner planner = new Planner(game);
          planner.begin(0, 0);
          return new RunningSolve<>(
              StepLoop.of(planner),
              late -> {
                dev.parley.v1.Plan plan =
                    PlanEncoder.answer(planner.finish(), selection, arrival).build();
                metrics.planned(plan, late);
                return SolveResponse.newBuilder().setPlan(plan).build();
              });
        });
  }

  public static UnaryRequest<FindEquilibriaResponse> findEquilibria(FindEquilibriaRequest request) {
    Game game = GameDecoder.decode(request.getGame());
    PlanSelection selection = PlanSelection.of(request.getPlanFilter(), game);
    int starts = count("starts", request.getStarts());
    int kept = Math.min(starts, MOST_EQUILIBRIA);
    return new UnaryRequest<>(
        game,
        1,
        kept,
        0,
        metrics -> {
          Equilibria search = new Equilibria(game, starts, kept);
          return new RunningSolve<>(
              new StepLoop(search::hasWork, search::step, search::stepNanos),
              late -> AnalysisEncoder.encode(search, selection));
        });
  }

  public static UnaryRequest<ExploreContinuumResponse> exploreContinuum(
      ExploreContinuumRequest request) {
    Game game = GameDecoder.decode(request.getGame());
    int samples = count("samples", request.getSamples());
    long controls = Continuum.requireFits(game);
    long matrices =
        Math.min(LARGEST_NULLSPACE_BYTES, BYTES_PER_SQUARED_CONTROL * controls * controls);
    return new UnaryRequest<>(
        game,
        3,
        2 * samples,
        matrices,
        metrics -> {
          Continuum continuum = new Continuum(game, samples, request.getSeed());
          return new RunningSolve<>(
              new StepLoop(continuum::hasWork, continuum::step, continuum::stepNanos),
              late -> AnalysisEncoder.encode(continuum));
        });
  }

  /** A request's number of starts or samples. */
  private static int count(String field, int asked) {
    if (asked < 0 || asked > LARGEST_COUNT) {
      throw new InvalidInputException(field, "expected 1 to " + LARGEST_COUNT + ", got " + asked);
    }
    return asked == 0 ? DEFAULT_COUNT : asked;
  }
}
