package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.ExpressionReader;
import dev.parley.cli.internal.world.ExpressionReader.ParsedConstraint;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Constraint;
import dev.parley.v1.Game;
import dev.parley.v1.When;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates one expression constraint along a run, at the moments that it applies to. */
final class ConstraintCheck implements Check {
  private static final double STEP_ROUNDING = 1e-6;

  private final Game game;
  private final Constraint constraint;
  private final String path;
  private final List<double[]> leeway;
  private final Episodes<String> episodes = new Episodes<>();
  private @Nullable ParsedConstraint parsed;
  private String whyNotJudged = "no plan was followed as far as its steps";
  private @Nullable JointState worstMoment;
  private double worst = Double.NEGATIVE_INFINITY;

  /**
   * @param owner the index of a player, or -1 for a constraint of the game
   * @param leeway by player and state, how far a state may stray before a violation counts
   */
  ConstraintCheck(Game game, int owner, int index, List<double[]> leeway) {
    this.game = game;
    this.leeway = leeway;
    constraint =
        owner < 0 ? game.getConstraints(index) : game.getPlayers(owner).getConstraints(index);
    path = (owner < 0 ? "" : "players[" + owner + "].") + "constraints[" + index + "]";
    if (constraint.getWeight() > 0) {
      whyNotJudged = "it is soft";
      return;
    }
    try {
      parsed = ExpressionReader.readConstraint(game, owner, constraint.getExpression());
    } catch (IllegalArgumentException e) {
      whyNotJudged = String.valueOf(e.getMessage());
    }
  }

  @Override
  public void observe(Scene sceneBefore, Scene sceneNow) {
    if (parsed == null) {
      return;
    }
    JointState before = sceneBefore.players();
    JointState now = sceneNow.players();
    double seconds = now.time() - before.time();
    if (!parsed.readsControl()) {
      if (appliesToStateAt(now.planAge() / game.getDt())) {
        judge(now);
      }
    } else if (seconds > 0 && appliesToControlAt((now.planAge() - seconds / 2) / game.getDt())) {
      // As in a plan, a control goes with the state that it is applied in.
      judge(
          new JointState(before.time(), now.planAge() - seconds, before.states(), now.controls()));
    }
  }

  /**
   * A range that begins at step 1 holds on the way there too, or fast replanning would dodge it.
   */
  private boolean appliesToStateAt(double step) {
    Interval range = steps(game.getSteps());
    double first = range.start() <= 1 && range.end() > 1 ? 0 : Math.max(1, range.start());
    return step >= first - STEP_ROUNDING && step <= range.end() + STEP_ROUNDING;
  }

  private boolean appliesToControlAt(double step) {
    return steps(game.getSteps() - 1).contains(Math.floor(step));
  }

  /** An open range goes on past the horizon, as the plan's last control does. */
  private Interval steps(int finalStep) {
    if (constraint.getWhen() == When.WHEN_FINAL_STEP) {
      return new Interval(finalStep, finalStep);
    }
    double last = constraint.hasLastStep() ? constraint.getLastStep() : Double.POSITIVE_INFINITY;
    return new Interval(constraint.getFirstStep(), last);
  }

  private void judge(JointState at) {
    double violation = violation(at);
    if (worstMoment == null || violation > worst) {
      worst = violation;
      worstMoment = at;
    }
    if (violation <= ClearanceCheck.LEAST_SLACK) {
      episodes.end(path);
    } else if (violation > slack(at)) {
      episodes.breach(path, at.time());
    }
  }

  /** Infinite outside the expression's domain. */
  private double violation(JointState at) {
    double violation = Objects.requireNonNull(parsed).violation().valueAt(at);
    return Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation;
  }

  /** The least slack, plus Σ |g(x + δᵢ) − g(x)| over the leeway δᵢ of each state. */
  private double slack(JointState at) {
    List<double[]> states = at.states().stream().map(double[]::clone).toList();
    JointState nudged = new JointState(at.time(), at.planAge(), states, at.controls());
    double violation = violation(at);
    double slack = ClearanceCheck.LEAST_SLACK;
    for (int player = 0; player < states.size(); player++) {
      double[] state = states.get(player);
      for (int i = 0; i < state.length; i++) {
        state[i] += leeway.get(player)[i];
        double change = Math.abs(violation(nudged) - violation);
        slack += Double.isFinite(change) ? change : 0;
        state[i] = at.states().get(player)[i];
      }
    }
    return slack;
  }

  @Override
  public void report(Verdict verdict) {
    int count = episodes.spans().size();
    verdict.add(Incident.BROKEN_CONSTRAINT, count);
    String title = constraint.getName().isEmpty() ? path : path + " (" + constraint.getName() + ")";
    JsonObject json = new JsonObject().put("constraint", path).put("name", constraint.getName());
    verdict.constraints.add(json.put("judged", worstMoment != null));
    if (worstMoment == null) {
      json.put("reason", whyNotJudged);
      verdict.details.add(title + " is not judged: " + whyNotJudged);
      return;
    }
    double slack = slack(worstMoment);
    json.put("episodes", count).put("max_violation", Optional.of(worst).filter(Double::isFinite));
    json.put("time", worstMoment.time()).put("slack", slack);
    if (count > 0) {
      String how = Double.isFinite(worst) ? "broken by " + Text.significant(worst, 3) : "undefined";
      String when = Text.seconds(worstMoment.time());
      verdict.details.add(
          "%s is %s at %s, with a slack of %s"
              .formatted(title, how, when, Text.significant(slack, 2)));
    }
  }
}
