package dev.parley.solver.internal.belief;

import java.util.Arrays;
import java.util.List;

/**
 * Finds out how far a track wobbles. Several times a second its speed is foretold both as if it
 * were smooth and as if it wobbled, and a moment later the truth votes for a place between the two.
 */
final class WobbleTrials {
  private static final double TRIAL_SECONDS = 0.4;
  private static final int AT_ONCE = 4;

  /** A trial counts for half if its two speeds are this far apart. */
  private static final double TELLING_METRES = 0.3;

  private static final double MEMORY_SECONDS = 10;

  /** A track is smooth up to this mean vote, and fully wobbles from this much more. */
  private static final double SMOOTH_VOTE = 0.25;

  private static final double VOTE_SPAN = 0.2;

  /** One tracker sees them all, so the whole scene counts as this many trials of each track. */
  private static final double SCENE_TRIALS = 20;

  /** A new scene counts as this many trials that found it smooth. */
  private static final double FIRST_TRIALS = 0.7;

  /** From 0 for a smooth track to 1. */
  double degree;

  private final double[] secondsLeft = new double[AT_ONCE];
  private final double[] ifSmooth = new double[AT_ONCE];
  private final double[] ifWobbling = new double[AT_ONCE];
  private final double telling;
  private int latest;
  private double votes;
  private double trials;

  WobbleTrials(double metre) {
    telling = TELLING_METRES * metre;
  }

  /** Sets the degree of each. */
  static void judge(List<RoadUser> users) {
    double allVotes = 0;
    double allTrials = FIRST_TRIALS;
    for (RoadUser user : users) {
      allVotes += user.speeds.trials.votes;
      allTrials += user.speeds.trials.trials;
    }
    double ofScene = SCENE_TRIALS * allVotes / allTrials;
    for (RoadUser user : users) {
      WobbleTrials one = user.speeds.trials;
      double vote = (one.votes + ofScene) / (one.trials + SCENE_TRIALS);
      one.degree = Math.max(0, Math.min(1, (vote - SMOOTH_VOTE) / VOTE_SPAN));
    }
  }

  /**
   * Ends the trials that fall due while the speed goes from one value to another, and begins one.
   */
  void observe(double from, double to, double seconds, SpeedBelief belief) {
    for (int i = 0; i < AT_ONCE; i++) {
      if (secondsLeft[i] > 0 && secondsLeft[i] <= seconds) {
        vote(i, from + (to - from) * secondsLeft[i] / seconds);
      }
      secondsLeft[i] -= seconds;
    }
    int next = (latest + 1) % AT_ONCE;
    if (secondsLeft[latest] <= TRIAL_SECONDS * (1 - 1.0 / AT_ONCE) && secondsLeft[next] <= 0) {
      latest = next;
      secondsLeft[next] = TRIAL_SECONDS;
      ifSmooth[next] = belief.smoothSpeedAfter(TRIAL_SECONDS);
      ifWobbling[next] = belief.wobblingSpeedAfter(TRIAL_SECONDS);
    }
  }

  private void vote(int trial, double truth) {
    double apart = ifWobbling[trial] - ifSmooth[trial];
    double weight = apart * apart / (apart * apart + telling * telling);
    double place = weight == 0 ? 0 : (truth - ifSmooth[trial]) / apart;
    double kept = 1 - TRIAL_SECONDS / AT_ONCE / MEMORY_SECONDS;
    votes = kept * votes + weight * Math.max(-0.5, Math.min(1.5, place));
    trials = kept * trials + weight;
  }

  /** For a stop, which ends any acceleration and so tells nothing. */
  void abandon() {
    Arrays.fill(secondsLeft, 0);
  }
}
