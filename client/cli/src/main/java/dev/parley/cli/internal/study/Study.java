package dev.parley.cli.internal.study;

import java.util.Locale;
import java.util.function.Consumer;

/** The experiments, by name. */
public enum Study {
  TIMING("the six driving games, against iLQGames", 100, Timing::run),
  MONTE_CARLO("the merge from random starts", 1000, MonteCarlo::run),
  SCALING("five models through a gap, against best response", 5, Scaling::run),
  MPC("closed loops under noise", 100, Mpc::run),
  FROZEN_ROBOT("a merge into a crowded highway, against predict-then-plan", 100, FrozenRobot::run),
  MISMATCH("two cars that begin in different equilibria", 100, Mismatch::run),
  NULLSPACE("the continuum of generalised equilibria", 64, Nullspace::run);

  final String subject;
  public final int usualSamples;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Consumer<Lab> experiment;

  Study(String subject, int usualSamples, Consumer<Lab> experiment) {
    this.subject = subject;
    this.usualSamples = usualSamples;
    this.experiment = experiment;
  }

  public void run(Lab lab) {
    experiment.accept(lab);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
