package dev.parley.cli.internal.study;

import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Choice;
import dev.parley.v1.Game;
import dev.parley.v1.Method;
import dev.parley.v1.SolverSettings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A car on the ramp meets a line of three. In which place does it end? */
final class FrozenRobotStudy {
  private static final String MERGER = "merger";
  private static final double SECONDS = 6;
  private static final double RATE = 50;
  private static final List<String> PLACES = List.of("1st", "2nd", "3rd", "4th");

  /** The paper's authors grew the radii by 0.3 of themselves over 14 steps. */
  private static final double INFLATION = 0.3;

  private static final int INFLATION_STEPS = 14;

  /** How one planner has fared. */
  private static final class MergeResults {
    final String name;
    final Consumer<SolverSettings.Builder> settings;
    final int[] places = new int[PLACES.size()];
    final PathPlot paths;
    int collisions;
    int offRoad;

    MergeResults(String name, Consumer<SolverSettings.Builder> settings) {
      this.name = name;
      this.settings = settings;
      paths = new PathPlot(name + ": paths");
    }

    void drive(StudyContext context, Game start, Simulation simulation) {
      Outcome outcome =
          context.drive(StudyGames.with(start, settings), simulation, paths.nextRun());
      double x = Objects.requireNonNull(outcome.finalStates().get(MERGER))[0];
      places[(int) outcome.finalStates().values().stream().filter(state -> state[0] > x).count()]++;
      collisions += outcome.verdict().count(Incident.COLLISION) > 0 ? 1 : 0;
      offRoad += outcome.verdict().count(Incident.OFF_ROAD) > 0 ? 1 : 0;
    }

    int merged() {
      return places[1] + places[2];
    }
  }

  private FrozenRobotStudy() {}

  static void run(StudyContext context) {
    Game.Builder highway = StudyGames.example("crowded-highway").toBuilder();
    highway
        .getSafetyMarginBuilder()
        .setDistance(INFLATION * 2 * highway.getPlayers(0).getRadius())
        .setRampSeconds(INFLATION_STEPS * highway.getDt());
    MergeResults game =
        new MergeResults("ALGAMES", solver -> solver.setChoice(Choice.CHOICE_TOTAL_COST));
    MergeResults baseline =
        new MergeResults(
            "predict-then-plan", solver -> solver.setMethod(Method.METHOD_PREDICT_THEN_PLAN));
    try (Progress progress = context.progress("starts", context.samples)) {
      for (int sample = 0; sample < context.samples; sample++, progress.advance()) {
        Game start = StudyGames.scatteredOnHighway(highway.build(), context.random);
        Simulation simulation = new Simulation(SECONDS, RATE, 1, context.random.nextLong());
        game.drive(context, start, simulation);
        baseline.drive(context, start, simulation);
      }
    }
    context.require(
        game.collisions == 0, "ALGAMES collided in " + Text.count(game.collisions, "run"));
    Sheet sheet = context.sheet;
    sheet.table("", "paper: ALGAMES", "baseline", "here: ALGAMES", "baseline");
    sheet.row(
        "2nd or 3rd", "96%", "", share(game.merged(), context), share(baseline.merged(), context));
    for (int place = 0; place < PLACES.size(); place++) {
      sheet.row(
          PLACES.get(place),
          "",
          place == PLACES.size() - 1 ? "85%" : "",
          share(game.places[place], context),
          share(baseline.places[place], context));
    }
    sheet.row("runs with a collision", "", "", game.collisions, baseline.collisions);
    sheet.row("runs that left the road", "", "", game.offRoad, baseline.offRoad);
    sheet.note(
        "Both have the same starts, noise and margin. ALGAMES chooses the equilibrium of least total cost.");
    writeUp(sheet, "game", game);
    writeUp(sheet, "baseline", baseline);
  }

  private static String share(int count, StudyContext context) {
    return Text.percent((double) count / context.samples);
  }

  private static void writeUp(Sheet sheet, String key, MergeResults side) {
    sheet.put(key + "_merged", side.merged());
    sheet.put(key + "_places", Arrays.stream(side.places).boxed().toList());
    sheet.put(key + "_collisions", side.collisions);
    sheet.put(key + "_off_road", side.offRoad);
    Map<String, Integer> bars = new LinkedHashMap<>();
    PLACES.forEach(place -> bars.put(place, side.places[bars.size()]));
    sheet.plot(Plot.bars(side.name + ": the merger's place", bars));
    sheet.plot(side.paths.plot);
  }
}
