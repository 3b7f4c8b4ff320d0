package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.ExploreContinuumRequest;
import dev.parley.v1.ExploreContinuumResponse;
import dev.parley.v1.Game;
import dev.parley.v1.PrincipalDirection;
import dev.parley.v1.SolveStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Three cars abreast all want the middle of the road. How else could they share it? */
final class NullspaceStudy {
  /** The main directions are the fewest that explain this share of the variance. */
  private static final double MAIN_SHARE = 0.9;

  private static final int LISTED = 6;
  private static final int DRAWN_POINTS = 30;

  private NullspaceStudy() {}

  static void run(StudyContext context) {
    Game game = StudyGames.example("three-abreast");
    ExploreContinuumRequest request =
        ExploreContinuumRequest.newBuilder()
            .setGame(game)
            .setSamples(context.samples)
            .setSeed(context.random.nextLong())
            .build();
    ExploreContinuumResponse continuum =
        context.waitFor(() -> context.client.exploreContinuum(request));
    context.require(
        continuum.getCentre().getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED,
        "the game did not converge");
    double total =
        continuum.getDirectionsList().stream().mapToDouble(PrincipalDirection::getVariance).sum();
    List<Double> shares =
        continuum.getDirectionsList().stream()
            .map(direction -> direction.getVariance() / total)
            .toList();
    int main = 0;
    for (double explained = 0; explained < MAIN_SHARE && main < shares.size(); main++) {
      explained += shares.get(main);
    }
    Sheet sheet = context.sheet;
    sheet.table("", "paper", "here");
    sheet.row("active shared constraints", "17", continuum.getActiveSharedConstraints());
    sheet.row("dimension of the nullspace", "17", continuum.getDimension());
    sheet.row(
        "steps that led to an equilibrium",
        "",
        continuum.getPointsCount() + " of " + context.samples);
    sheet.row("main directions", "2", main);
    sheet.row(
        "variance in the first two",
        "most",
        Text.percent(shares.stream().limit(2).mapToDouble(share -> share).sum()));
    sheet.note(
        "The main directions explain "
            + Text.percent(MAIN_SHARE)
            + " of the variance. The paper does not give its game, so this one follows its description.");
    sheet.put("active_shared_constraints", continuum.getActiveSharedConstraints());
    sheet.put("dimension", continuum.getDimension());
    sheet.put("equilibria", continuum.getPointsCount());
    sheet.put("main_directions", main);
    sheet.put("variance_shares", shares);
    addPlots(sheet, game, continuum, shares);
  }

  private static void addPlots(
      Sheet sheet, Game game, ExploreContinuumResponse continuum, List<Double> shares) {
    Plot paths = Plot.xy("Equilibria: paths", "x").axis("y", "y", false);
    continuum.getPointsList().stream()
        .limit(DRAWN_POINTS)
        .flatMap(plan -> plan.getPlayersList().stream())
        .forEach(car -> paths.line(car.getId(), StudyGames.path(car)));
    sheet.plot(paths);
    Map<String, Double> bars = new LinkedHashMap<>();
    shares.stream()
        .limit(LISTED)
        .forEach(share -> bars.put("direction " + (bars.size() + 1), share));
    sheet.plot(Plot.bars("Share of the variance", bars));
    int rows = game.getSteps() + 1;
    for (int d = 0; d < Math.min(2, shares.size()); d++) {
      PrincipalDirection direction = continuum.getDirections(d);
      Plot plot = Plot.xy("Direction " + (d + 1) + ": shift across the road", "time (s)");
      for (int car = 0; car < game.getPlayersCount(); car++) {
        int first = 3 * rows * car;
        plot.line(
            game.getPlayers(car).getId(),
            Plot.points(rows, k -> k * game.getDt(), k -> direction.getShifts(first + 3 * k + 1)));
      }
      sheet.plot(plot);
    }
  }
}
