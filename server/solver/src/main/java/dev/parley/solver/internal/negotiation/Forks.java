package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether a stranger's intents are worth a branch each. */
final class Forks {
  static final int MOST = 3;

  /** Two futures that stay this near to each other are one. */
  private static final double ALIKE_METRES = 1.5;

  /** One that stays this far from the steered player is of no concern. */
  private static final double CLEAR_METRES = 6;

  private Forks() {}

  /** None, unless two intents lead apart and one of those leads near the player. */
  static List<Roles.Fork> of(RoadUser user, Footprints player, Roles before, Outlook outlook) {
    double metre = outlook.caution.metre();
    List<Integer> distinct = new ArrayList<>();
    IntStream.range(0, user.intentCount())
        .filter(user::isPlausible)
        .boxed()
        .sorted(Comparator.comparingDouble(intent -> -user.probability(intent)))
        .forEach(
            intent -> {
              if (distinct.size() < MOST
                  && distinct.stream()
                      .noneMatch(other -> apart(user, intent, other) < ALIKE_METRES * metre)) {
                distinct.add(intent);
              }
            });
    boolean was = before.forked() != null && before.forked().id().equals(user.id);
    double clear = (was ? 2 : 1) * CLEAR_METRES * metre;
    if (distinct.size() < 2
        || distinct.stream()
            .allMatch(
                intent -> Discs.leastGap(player, user.forecast(intent), outlook.steps) > clear)) {
      return List.of();
    }
    double likeliest = user.probability(distinct.get(0));
    // A branch keeps its place, and with that its warm start.
    List<String> order = was ? before.forks().stream().map(Roles.Fork::intent).toList() : List.of();
    return distinct.stream()
        .map(
            intent ->
                new Roles.Fork(
                    user.intentName(intent), weight(user.probability(intent) / likeliest)))
        .sorted(
            Comparator.comparingInt(
                fork -> order.contains(fork.intent()) ? order.indexOf(fork.intent()) : MOST))
        .toList();
  }

  /** In a few grades, so that the game seldom changes. */
  private static double weight(double odds) {
    return odds > 0.55 ? 1 : odds > 0.17 ? 0.3 : 0.1;
  }

  /** The furthest that its futures under two intents are from each other. */
  static double apart(RoadUser user, int one, int other) {
    double[] a = user.forecast(one).rows();
    double[] b = user.forecast(other).rows();
    double furthest = 0;
    for (int at = 0; at < a.length; at += Forecast.ROW) {
      furthest = Math.max(furthest, Math.abs(a[at] - b[at]) + Math.abs(a[at + 1] - b[at + 1]));
    }
    return furthest;
  }

  /** Each branch gets the probability of the intents that are most like its own. */
  static double[] probabilities(RoadUser user, int[] intents) {
    double[] shares = new double[intents.length];
    for (int intent = 0; intent < user.intentCount(); intent++) {
      int nearest = 0;
      for (int b = 1; b < intents.length; b++) {
        nearest =
            apart(user, intent, intents[b]) < apart(user, intent, intents[nearest]) ? b : nearest;
      }
      shares[nearest] += user.probability(intent);
    }
    return shares;
  }
}
