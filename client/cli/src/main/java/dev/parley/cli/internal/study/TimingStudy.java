package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cold solves of the paper's six games, by both methods in turn. */
final class TimingStudy {
  /** A game, and the paper's mean times for it in milliseconds. */
  private record PaperTimes(String name, double algames, double ilqGames) {}

  private static final List<PaperTimes> CASES =
      List.of(
          new PaperTimes("ramp-merge-2", 38, 104),
          new PaperTimes("ramp-merge-3", 89, 197),
          new PaperTimes("ramp-merge-4", 860, 705),
          new PaperTimes("intersection-2", 50, 752),
          new PaperTimes("intersection-3", 116, 362),
          new PaperTimes("intersection-4", 509, 1905));

  private TimingStudy() {}

  static void run(StudyContext context) {
    List<Game> games = CASES.stream().map(each -> StudyGames.example(each.name)).toList();
    List<Game> rivals =
        games.stream()
            .map(game -> StudyGames.byIlqGames(game, PenaltyTuning.tune(context, List.of(game))))
            .toList();
    context.warmUp(() -> Stream.concat(games.stream(), rivals.stream()).forEach(context::solve));
    Sheet sheet = context.sheet;
    sheet.table(
        "",
        "paper: ALGAMES",
        "iLQGames",
        "ratio",
        "here: ALGAMES",
        "steps",
        "iLQGames",
        "steps",
        "ρ",
        "ratio");
    List<Object> rows = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    Map<String, Double> bars = new LinkedHashMap<>();
    try (Progress progress =
        context.progress("pairs of solves", (long) context.samples * CASES.size())) {
      for (int i = 0; i < CASES.size(); i++) {
        PaperTimes paper = CASES.get(i);
        SolveSample ours = new SolveSample();
        SolveSample theirs = new SolveSample();
        for (int sample = 0; sample < context.samples; sample++, progress.advance()) {
          ours.add(context.solve(games.get(i)));
          theirs.add(context.solve(rivals.get(i)));
        }
        double penalty = rivals.get(i).getSolver().getPenalty();
        ratios.add(theirs.medianSeconds() / ours.medianSeconds());
        sheet.row(
            paper.name,
            Text.duration(paper.algames / 1e3),
            Text.duration(paper.ilqGames / 1e3),
            SolveSample.times(paper.ilqGames / paper.algames),
            Text.duration(ours.medianSeconds()),
            ours.meanStepsText(),
            Text.duration(theirs.medianSeconds()) + (theirs.allConverged() ? "" : ", unconverged"),
            theirs.meanStepsText(),
            PenaltyTuning.describe(penalty),
            SolveSample.times(ratios.get(i)));
        rows.add(
            new JsonObject()
                .put("game", paper.name)
                .put("algames", ours.json())
                .put("ilqgames", theirs.json())
                .put("penalty", penalty));
        bars.put(paper.name, 1e3 * ours.medianSeconds());
        bars.put(paper.name + ", iLQ", 1e3 * theirs.medianSeconds());
        context.require(ours.allConverged(), paper.name + " did not converge");
      }
    }
    double paperRatio =
        SolveSample.geometricMean(
            CASES.stream().map(each -> each.ilqGames / each.algames).toList());
    sheet.row(
        "geometric mean",
        "",
        "",
        SolveSample.times(paperRatio),
        "",
        "",
        "",
        "",
        "",
        SolveSample.times(SolveSample.geometricMean(ratios)));
    sheet.note(
        "Times here are medians, in the solver. iLQGames has the ρ with which it converges in the fewest steps.");
    sheet.put("games", rows);
    sheet.put("speedup", SolveSample.geometricMean(ratios));
    sheet.plot(Plot.bars("Solve time (ms)", bars));
  }
}
