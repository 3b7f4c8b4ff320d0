package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Sheet;
import java.util.Locale;
import java.util.function.Consumer;

/** The experiments, by name. */
public enum Study {
  TIMING("the six driving games, against iLQGames", 100, TimingStudy::run),
  MONTE_CARLO("the merge from random starts", 1000, MonteCarloStudy::run),
  SCALING("five models through a gap, against best response", 5, ScalingStudy::run),
  MPC("closed loops under noise", 100, MpcStudy::run),
  FROZEN_ROBOT(
      "a merge into a crowded highway, against predict-then-plan", 100, FrozenRobotStudy::run),
  MISMATCH("two cars that begin in different equilibria", 100, MismatchStudy::run),
  NULLSPACE("the continuum of generalised equilibria", 64, NullspaceStudy::run),
  ROADS("random road games in metres, from cold", 500, RoadsStudy::run),
  STRANGERS("among drivers with rules of their own", 125, StrangersStudy::run);

  final String subject;
  public final int usualSamples;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Consumer<StudyContext> experiment;

  Study(String subject, int usualSamples, Consumer<StudyContext> experiment) {
    this.subject = subject;
    this.usualSamples = usualSamples;
    this.experiment = experiment;
  }

  public Sheet run(StudyContext context) {
    experiment.accept(context);
    return context.sheet;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
