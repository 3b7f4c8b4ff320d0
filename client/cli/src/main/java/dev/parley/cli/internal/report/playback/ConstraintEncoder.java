package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.text.Text;
import dev.parley.v1.ActiveConstraint;
import dev.parley.v1.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a plan's violations, worst first, and then its active constraints, strongest first. */
final class ConstraintEncoder {
  private static final int MOST_LISTED = 24;

  /** {@code value} is the violation or the multiplier, at the step {@code peak}. */
  private record Listing(
      String label,
      List<String> players,
      List<Integer> steps,
      int peak,
      double value,
      boolean violated) {}

  private ConstraintEncoder() {}

  static Map<String, Object> encode(Frame frame, Rounding rounding) {
    List<Listing> entries = new ArrayList<>();
    frame.plan().getViolationsList().forEach(one -> entries.add(entry(one)));
    frame.plan().getActiveConstraintsList().stream()
        .filter(one -> one.getStepsCount() > 0)
        .map(ConstraintEncoder::entry)
        .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.value())))
        .forEach(entries::add);
    return Map.of(
        "listed",
        entries.stream().limit(MOST_LISTED).map(entry -> encode(entry, frame, rounding)).toList(),
        "more",
        entries.size() > MOST_LISTED || frame.plan().getActiveConstraintsCut());
  }

  private static Object encode(Listing entry, Frame frame, Rounding rounding) {
    List<double[]> marks =
        frame.players().stream()
            .filter(view -> entry.players().contains(view.player().getId()))
            .map(PlayerView::rows)
            .filter(rows -> rows.model().isPlaced() && entry.peak() < rows.stateCount())
            .map(rows -> rounding.point(rows.model().pose(rows.state(entry.peak())).inSpace()))
            .toList();
    return Map.of(
        "label", Text.printable(entry.label()),
        "players", entry.players().stream().map(Text::printable).toList(),
        "steps", entry.steps(),
        "value", Rounding.significant(entry.value()),
        "violated", entry.violated(),
        "marks", marks);
  }

  private static Listing entry(Violation one) {
    String label = one.getName().isEmpty() ? one.getConstraint() : one.getName();
    int step = one.getStep();
    return new Listing(label, one.getPlayersList(), List.of(step), step, one.getAmount(), true);
  }

  private static Listing entry(ActiveConstraint one) {
    int peak =
        IntStream.range(0, one.getStepsCount())
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(one.getMultipliers(i))))
            .orElseThrow();
    String label = one.getName().isEmpty() ? one.getConstraint() : one.getName();
    List<Integer> steps = one.getStepsList();
    return new Listing(
        label, one.getPlayersList(), steps, steps.get(peak), one.getMultipliers(peak), false);
  }
}
