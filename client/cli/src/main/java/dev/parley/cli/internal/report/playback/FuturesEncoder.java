package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.text.Text;
import dev.parley.client.Plans;
import dev.parley.v1.Branch;
import dev.parley.v1.Escape;
import dev.parley.v1.PlayerPlan;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the futures that a plan has besides its likeliest: the escape, and the branches. */
final class FuturesEncoder {
  private final PathEncoder paths;

  FuturesEncoder(PathEncoder paths) {
    this.paths = paths;
  }

  Map<String, Object> escape(Frame frame) {
    Escape escape = frame.plan().getEscape();
    Stream<PlayerPlan> parts =
        escape.getPlayerIdsList().stream().flatMap(id -> Plans.escapeOf(frame.plan(), id).stream());
    return Map.of(
        "feasible", escape.getFeasible(),
        "binding", escape.getBinding(),
        "against", escape.getAgainstList().stream().map(Text::printable).toList(),
        "bindingPlans", frame.extremes().binding(),
        "infeasiblePlans", frame.extremes().infeasible(),
        "ways", ways(frame, parts));
  }

  List<Object> branches(Frame frame) {
    return frame.plan().getBranchesList().stream().map(one -> branch(frame, one)).toList();
  }

  private Object branch(Frame frame, Branch branch) {
    List<List<String>> intents =
        new TreeMap<>(branch.getIntentsMap())
            .entrySet().stream()
                .map(one -> List.of(Text.printable(one.getKey()), Text.printable(one.getValue())))
                .toList();
    return Map.of(
        "probability", Rounding.significant(branch.getProbability()),
        "commonSteps", branch.getCommonSteps(),
        "intents", intents,
        "ways", ways(frame, branch.getPlayersList().stream()));
  }

  private List<Object> ways(Frame frame, Stream<PlayerPlan> parts) {
    return parts
        .flatMap(
            part ->
                frame.players().stream()
                    .filter(view -> view.player().getId().equals(part.getId()))
                    .map(view -> new PlanRows(view.rows().model(), part)))
        .filter(PlanRows::hasPath)
        .<Object>map(
            rows -> Map.of("id", Text.printable(rows.plan().getId()), "path", paths.place(rows)))
        .toList();
  }
}
