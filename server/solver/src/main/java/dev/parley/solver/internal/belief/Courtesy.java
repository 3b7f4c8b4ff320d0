package dev.parley.solver.internal.belief;

import dev.parley.solver.game.RightOfWay;

/**
 * The probability that a stranger gives way. It starts low unless a rule says otherwise, and
 * changes only while a steered player asks for room, by whether the stranger then brakes as one who
 * gives way would.
 */
final class Courtesy {
  // Before any evidence: with no rule, for one who has the right of way, and for one who has not.
  private static final double FIRST_LOG_ODDS = Math.log(0.2 / 0.8);
  private static final double THEIRS_LOG_ODDS = Math.log(0.05 / 0.95);
  private static final double OURS_LOG_ODDS = Math.log(0.7 / 0.3);

  private static final double SUREST_LOG_ODDS = 3.5;
  private static final double FORGETTING_SECONDS = 20;

  /** Log-odds a second, for each m²/s⁴ by which the two kinds of driver differ. */
  private static final double EVIDENCE_RATE = 2.5;

  /** One who gives way brakes at least this share of what is asked. */
  private static final double THRESHOLD = 0.3;

  private static final double MOST_ASKED = 1.5;

  private double prior = FIRST_LOG_ODDS;
  private double logOdds = FIRST_LOG_ODDS;

  /** The evidence so far stays. */
  void assume(RightOfWay rule) {
    double next =
        switch (rule) {
          case UNKNOWN -> FIRST_LOG_ODDS;
          case THEIRS -> THEIRS_LOG_ODDS;
          case OURS -> OURS_LOG_ODDS;
        };
    logOdds = bounded(logOdds + (next - prior));
    prior = next;
  }

  void expect(double courtesy) {
    logOdds = bounded(Math.log(courtesy / (1 - courtesy)));
  }

  /**
   * @param asked the braking that would make room, in m/s²
   * @param given the braking that nothing else explains
   */
  void observe(double asked, double given, double seconds) {
    double need = Math.min(MOST_ASKED, asked);
    double evidence = need * (Math.max(-need, Math.min(2 * need, given)) - THRESHOLD * need);
    logOdds += (prior - logOdds) * (1 - RateFilter.decay(seconds / FORGETTING_SECONDS));
    logOdds = bounded(logOdds + EVIDENCE_RATE * evidence * Math.min(seconds, 0.5));
  }

  private static double bounded(double odds) {
    return Math.max(-SUREST_LOG_ODDS, Math.min(SUREST_LOG_ODDS, odds));
  }

  double mean() {
    return 1 / (1 + Math.exp(-logOdds));
  }

  double deviation() {
    return Math.sqrt(mean() * (1 - mean()));
  }
}
