package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A player that another Parley session steers, which shares nothing with the first. */
public final class OwnSession implements Controller {
  private final Function<Update.Builder, Plan> planner;
  private final Controller follower;
  private final ReplanStats stats = new ReplanStats();
  private @Nullable Plan own;

  /** {@code index} is the player's in the plans of its own session. */
  public OwnSession(Function<Update.Builder, Plan> planner, int index) {
    this.planner = planner;
    follower = Controller.followingPlan(index);
  }

  /** At each tick of the first session, so that the rows of the two plans begin together. */
  public void replan(Update.Builder update) {
    long sent = System.nanoTime();
    own = planner.apply(update);
    stats.record(own, (System.nanoTime() - sent) / 1e9);
  }

  @Override
  public double[] control(Scene scene, Plan plan, int row) {
    return follower.control(scene, Objects.requireNonNull(own), row);
  }

  public ReplanStats stats() {
    return stats;
  }
}
