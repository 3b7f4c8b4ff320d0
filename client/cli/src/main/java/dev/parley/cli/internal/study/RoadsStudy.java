package dev.parley.cli.internal.study;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.judge.Verdict;
import dev.parley.cli.internal.report.PlanSummary;
import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.study.roads.PlanAudit;
import dev.parley.cli.internal.study.roads.RoadGames;
import dev.parley.cli.internal.study.roads.RoadTally;
import dev.parley.cli.internal.study.roads.RoadTally.Fault;
import dev.parley.cli.internal.study.roads.RoadTally.Rank;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Random road games from cold, with every converged plan shown to the judge. */
public final class RoadsStudy {
  /** Each seed of the study has so many games of its own, which no sample can exceed. */
  private static final long GAMES_PER_SEED = 100_000;

  private final StudyContext context;
  private final Sheet sheet;
  private final RoadTally all = new RoadTally();
  private final Map<RoadGames.Scene, RoadTally> byScene = new EnumMap<>(RoadGames.Scene.class);

  /** By a game's name, which ends in its seed. */
  private final Map<String, String> troubles = new LinkedHashMap<>();

  private RoadsStudy(StudyContext context) {
    this.context = context;
    sheet = context.sheet;
  }

  private static long[] gameSeeds(long seed, int samples) {
    return LongStream.range(0, samples).map(i -> (seed - 1) * GAMES_PER_SEED + i).toArray();
  }

  /** Writes each game that the study would solve to a file of the game's name. */
  public static void saveGames(Path folder, long seed, int samples) throws BadInputException {
    Path writing = folder;
    try {
      Files.createDirectories(folder);
      for (long gameSeed : gameSeeds(seed, samples)) {
        Game game = RoadGames.generate(gameSeed);
        writing = folder.resolve(game.getName() + ".json");
        Files.writeString(writing, Json.writeMessage(game) + "\n");
      }
    } catch (IOException e) {
      throw BadInputException.of(writing.toString(), e);
    }
  }

  static void run(StudyContext context) {
    PrimitiveIterator.OfLong practice = LongStream.iterate(-1, seed -> seed - 1).iterator();
    context.warmUp(() -> context.solve(RoadGames.generate(practice.nextLong())));
    RoadsStudy study = new RoadsStudy(context);
    try (Progress progress = context.progress("games", context.samples)) {
      for (long seed : gameSeeds(context.seed, context.samples)) {
        study.solve(seed);
        progress.advance();
      }
    }
    study.writeUp();
  }

  private void solve(long seed) {
    Game game = RoadGames.generate(seed);
    Plan plan = context.solve(game);
    List<RoadTally> tallies =
        List.of(all, byScene.computeIfAbsent(RoadGames.sceneOf(seed), any -> new RoadTally()));
    if (plan.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED) {
      Verdict verdict = PlanAudit.of(game, plan);
      tallies.forEach(tally -> tally.addConverged(seed, plan.getStats(), verdict));
      if (!verdict.failures().isEmpty()) {
        troubles.put(game.getName(), "converged, with " + String.join(", ", verdict.failures()));
      }
    } else {
      tallies.forEach(tally -> tally.addUnconverged(seed, plan.getStats(), plan.getStatus()));
      troubles.put(game.getName(), PlanSummary.describe(plan.getStatus()));
    }
  }

  private void writeUp() {
    Map<String, RoadTally> rows = new LinkedHashMap<>();
    List<JsonObject> scenes = new ArrayList<>();
    byScene.forEach(
        (scene, tally) -> {
          String name = scene.name().toLowerCase(Locale.ROOT);
          rows.put(name, tally);
          scenes.add(new JsonObject().put("scene", name).putAll(tally.json()));
        });
    rows.put("all", all);
    sheet.putAll(all.json());
    sheet.put("scenes", scenes);

    sheet.fact("Converged", Text.percent((double) all.converged() / all.games()));
    addOutcomes(rows);
    addRanks(rows, "Newton steps", SolveStats::getNewtonSteps, steps -> Text.significant(steps, 9));
    addRanks(rows, "solve time", SolveStats::getSolveSeconds, Text::duration);
    addTroubles();
    sheet.plot(
        Plot.histogram("Newton steps", all.values(SolveStats::getNewtonSteps)).axis("x", "", true));
    sheet.plot(
        Plot.histogram("Solve time", all.values(stats -> 1e3 * stats.getSolveSeconds()))
            .axis("x", "ms", true));

    requireNone(all.games() - all.converged(), "game", "did not converge");
    requireNone(all.seeds(Fault.COLLIDED).size(), "converged plan", "collided");
    requireNone(all.seeds(Fault.OFF_ROAD).size(), "converged plan", "left the road");
  }

  private void addOutcomes(Map<String, RoadTally> rows) {
    sheet.table("scene", "games", "converged", "relaxed", "failed", "collided", "off road");
    rows.forEach(
        (name, tally) -> {
          List<Object> cells = new ArrayList<>(List.of(name, tally.games(), tally.converged()));
          Arrays.stream(Fault.values()).forEach(fault -> cells.add(tally.seeds(fault).size()));
          sheet.row(cells.toArray());
        });
  }

  private void addRanks(
      Map<String, RoadTally> rows,
      String title,
      ToDoubleFunction<SolveStats> figure,
      DoubleFunction<String> format) {
    sheet.table(title, "median", "90%", "99%", "most");
    rows.forEach(
        (name, tally) -> {
          List<String> cells = new ArrayList<>(List.of(name));
          for (Rank rank : Rank.values()) {
            cells.add(format.apply(rank.of(tally.values(figure))));
          }
          sheet.row(cells.toArray());
        });
  }

  private void addTroubles() {
    if (!troubles.isEmpty()) {
      sheet.table("scene-seed", "outcome");
      troubles.forEach((name, outcome) -> sheet.row(name, outcome));
      sheet.note("--save-games DIR writes each game to DIR/scene-seed.json, for parley solve.");
    }
  }

  private void requireNone(int count, String noun, String fault) {
    context.require(count == 0, Text.count(count, noun) + " " + fault);
  }
}
