package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cold solves of the paper's six games, by both methods in turn. */
final class Timing {
  /** A game, and the paper's mean times for it in milliseconds. */
  private record Case(String name, double algames, double ilqGames) {}

  private static final List<Case> CASES =
      List.of(
          new Case("ramp-merge-2", 38, 104),
          new Case("ramp-merge-3", 89, 197),
          new Case("ramp-merge-4", 860, 705),
          new Case("intersection-2", 50, 752),
          new Case("intersection-3", 116, 362),
          new Case("intersection-4", 509, 1905));

  private Timing() {}

  static void run(Lab lab) {
    List<Game> games = CASES.stream().map(each -> Games.example(each.name)).toList();
    List<Game> rivals =
        games.stream()
            .map(game -> Games.byIlqGames(game, Penalty.tune(lab, List.of(game))))
            .toList();
    lab.warmUp(() -> Stream.concat(games.stream(), rivals.stream()).forEach(lab::solve));
    Sheet sheet = lab.sheet;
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
    try (Progress progress = lab.progress("pairs of solves", (long) lab.samples * CASES.size())) {
      for (int i = 0; i < CASES.size(); i++) {
        Case paper = CASES.get(i);
        Solves ours = new Solves();
        Solves theirs = new Solves();
        for (int sample = 0; sample < lab.samples; sample++, progress.advance()) {
          ours.add(lab.solve(games.get(i)));
          theirs.add(lab.solve(rivals.get(i)));
        }
        double penalty = rivals.get(i).getSolver().getPenalty();
        ratios.add(theirs.medianSeconds() / ours.medianSeconds());
        sheet.row(
            paper.name,
            Text.duration(paper.algames / 1e3),
            Text.duration(paper.ilqGames / 1e3),
            Solves.times(paper.ilqGames / paper.algames),
            Text.duration(ours.medianSeconds()),
            Text.significant(ours.meanSteps(), 3),
            Text.duration(theirs.medianSeconds()) + (theirs.allConverged() ? "" : ", unconverged"),
            Text.significant(theirs.meanSteps(), 3),
            Penalty.describe(penalty),
            Solves.times(ratios.get(i)));
        rows.add(
            Sheet.object(
                "game",
                paper.name,
                "algames",
                ours.json(),
                "ilqgames",
                theirs.json(),
                "penalty",
                penalty));
        bars.put(paper.name, 1e3 * ours.medianSeconds());
        bars.put(paper.name + ", iLQ", 1e3 * theirs.medianSeconds());
        lab.require(ours.allConverged(), paper.name + " did not converge");
      }
    }
    double paperRatio =
        Solves.geometricMean(CASES.stream().map(each -> each.ilqGames / each.algames).toList());
    sheet.row(
        "geometric mean",
        "",
        "",
        Solves.times(paperRatio),
        "",
        "",
        "",
        "",
        "",
        Solves.times(Solves.geometricMean(ratios)));
    sheet.note(
        "Times here are medians, in the solver. iLQGames has the ρ with which it converges in the fewest steps.");
    sheet.put("games", rows);
    sheet.put("speedup", Solves.geometricMean(ratios));
    sheet.plot(Plot.bars("Solve time (ms)", bars));
  }
}
