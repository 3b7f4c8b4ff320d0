package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Intent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Which of its intents a stranger follows, by Bayes' rule on its offset, heading and braking. */
final class IntentBelief {
  private static final double LEAST_PRIOR = 0.01;

  /** Errors in successive measurements are alike, so this long counts as one observation. */
  private static final double OBSERVATION_SECONDS = 0.3;

  /** How a stranger lies to an intent that is new counts as this many. */
  private static final double FIRST_OBSERVATIONS = 2;

  private static final double FORGETTING_SECONDS = 3;
  private static final double OFFSET_METRES = 0.5;
  private static final double ANGLE = 0.12;
  private static final double ACCELERATION_METRES = 1.2;

  /** Nobody brakes yet for what needs less, in m/s². */
  static final double NOTICED_BRAKING = 1;

  private static final double MOST_EVIDENCE = 30;

  IntentLine[] lines = {};
  double[] probabilities = {};
  private List<Intent> intents = List.of();
  private double[] priors = {};

  /** The log-likelihood of each, beside that of the best. NaN for one that is new. */
  private double[] evidence = {};

  /** What was learned stays with the names. */
  void offer(List<Intent> next) {
    if (next.equals(intents)) {
      return;
    }
    double[] kept = new double[next.size()];
    Arrays.fill(kept, Double.NaN);
    for (int i = 0; i < kept.length; i++) {
      for (int old = 0; old < lines.length; old++) {
        kept[i] = lines[old].name.equals(next.get(i).name()) ? evidence[old] : kept[i];
      }
    }
    intents = next;
    evidence = kept;
    lines = next.stream().map(IntentLine::new).toArray(IntentLine[]::new);
    priors = next.stream().mapToDouble(Intent::probability).toArray();
    double left = 1 - Arrays.stream(priors).sum();
    long unset = Arrays.stream(priors).filter(prior -> prior == 0).count();
    Arrays.setAll(
        priors, i -> priors[i] > 0 ? priors[i] : Math.max(LEAST_PRIOR, left / (double) unset));
    probabilities = new double[kept.length];
  }

  void expect(Map<String, Double> known) {
    for (int i = 0; i < lines.length; i++) {
      double probability = known.getOrDefault(lines[i].name, priors[i]);
      evidence[i] = Math.log(Math.max(Double.MIN_NORMAL, probability) / priors[i]);
    }
    normalise();
  }

  /** With no time passed, it learns only of the intents that are new. */
  void observe(RoadUser user, double seconds, double metre) {
    double speed = user.speed();
    double observations = Math.min(2, seconds / OBSERVATION_SECONDS);
    double[] misfits = new double[lines.length];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < lines.length; i++) {
      IntentLine line = lines[i];
      line.locate(user.x, user.y, user.course(), metre);
      double need = line.brakingNeeded(0, speed);
      double expected = need > NOTICED_BRAKING * metre ? -need : 0;
      double surplus = line.standsAt(0) ? speed : user.acceleration() - expected;
      misfits[i] = penalty(line.offset / (OFFSET_METRES * metre)) + penalty(line.angle / ANGLE);
      least = Math.min(least, misfits[i]);
      double misfit = misfits[i] + penalty(surplus / (ACCELERATION_METRES * metre));
      evidence[i] =
          evidence[i] * RateFilter.decay(seconds / FORGETTING_SECONDS) - observations * misfit;
    }
    double best = best();
    for (int i = 0; i < lines.length; i++) {
      if (Double.isNaN(evidence[i])) {
        evidence[i] = best - FIRST_OBSERVATIONS * (misfits[i] - least);
      }
    }
    normalise();
  }

  /** Minus the log of a density with heavy tails. */
  private static double penalty(double deviations) {
    double squared = deviations * deviations;
    // A route too short or too long for doubles gives NaN, and fits nobody.
    return 2.5 * Math.log1p((squared < 1e6 ? squared : 1e6) / 4);
  }

  /** The greatest evidence, or 0 if every intent is new. */
  private double best() {
    double best = Double.NEGATIVE_INFINITY;
    for (double each : evidence) {
      best = each > best ? each : best;
    }
    return Double.isInfinite(best) ? 0 : best;
  }

  private void normalise() {
    double best = best();
    double total = 0;
    for (int i = 0; i < lines.length; i++) {
      evidence[i] = Math.max(-MOST_EVIDENCE, evidence[i] - best);
      probabilities[i] = priors[i] * Math.exp(evidence[i]);
      total += probabilities[i];
    }
    for (int i = 0; i < lines.length; i++) {
      probabilities[i] /= total;
    }
  }

  /** −1 if there is none. */
  int likeliest() {
    int best = lines.length - 1;
    for (int i = best - 1; i >= 0; i--) {
      best = probabilities[i] >= probabilities[best] ? i : best;
    }
    return best;
  }

  /** How far the stranger is from an intent's line: from 1 on, it is not following that. */
  double departure(int intent, double metre) {
    return Math.max(
        Math.abs(lines[intent].offset) / (4 * metre),
        (Math.abs(lines[intent].angle) - lines[intent].lag) / 0.8);
  }
}
