package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.judge.EgoLog.Hold;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.VehicleTwo;
import dev.parley.cli.internal.text.Text;
import java.util.function.IntFunction;

/** Holds the ego's controls to what CommonRoad's vehicle 2 can do. */
final class VehicleLimitsCheck extends Review {
  /** A plan may lie on a limit, which it keeps to the solver's tolerance and at its own steps. */
  private static final double SLACK = 1.02;

  /** The plant's steering moves in jumps, so its rate is a mean over at least this long. */
  private static final double RATE_SECONDS = 0.1;

  private record Demand(double value, double limit) {
    double share() {
      return Math.abs(value) / limit;
    }
  }

  private final EgoLog log;

  VehicleLimitsCheck(EgoLog log) {
    this.log = log;
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(Incident.VEHICLE_LIMIT, 0);
    judge("friction limit", "m/s²", this::friction, verdict);
    judge("power limit", "m/s²", this::power, verdict);
    judge("steering limit", "rad", this::steering, verdict);
    judge("steering rate limit", "rad/s", this::steeringRate, verdict);
    judge("top speed", "m/s", this::speed, verdict);
  }

  /** Reports each unbroken spell over a limit, at its worst. */
  private void judge(String limit, String unit, IntFunction<Demand> demandOf, Verdict verdict) {
    int count = log.holds().size();
    int worst = -1;
    for (int i = 0; i <= count; i++) {
      double share = i < count ? demandOf.apply(i).share() : 0;
      if (share > SLACK) {
        worst = worst < 0 || share > demandOf.apply(worst).share() ? i : worst;
      } else if (worst >= 0) {
        Demand demand = demandOf.apply(worst);
        String what =
            "exceeded the %s of %s %s with %s"
                .formatted(
                    limit,
                    Text.significant(demand.limit, 3),
                    unit,
                    Text.significant(Math.abs(demand.value), 3));
        verdict.breach(Incident.VEHICLE_LIMIT, what, log.holds().get(worst).state());
        worst = -1;
      }
    }
  }

  private Demand friction(int index) {
    Hold hold = log.holds().get(index);
    double speed = VehicleTwo.axleSpeed(hold.state().speed(), hold.steering());
    double sideways = speed * VehicleTwo.yawRate(speed, hold.steering());
    return new Demand(Math.hypot(hold.acceleration(), sideways), VehicleTwo.MAX_ACCELERATION);
  }

  private Demand power(int index) {
    Hold hold = log.holds().get(index);
    return new Demand(
        Math.max(0, hold.acceleration()), VehicleTwo.mostAccelerationAt(hold.state().speed()));
  }

  private Demand steering(int index) {
    return new Demand(log.holds().get(index).steering(), VehicleTwo.MAX_STEERING);
  }

  private Demand steeringRate(int index) {
    Hold hold = log.holds().get(index);
    Hold earlier = hold;
    double seconds = 0;
    for (int i = index - 1; i >= 0 && seconds < RATE_SECONDS - State.TIME_ROUNDING; i--) {
      earlier = log.holds().get(i);
      seconds = hold.state().time() - earlier.state().time();
    }
    return new Demand(
        (hold.steering() - earlier.steering()) / Math.max(RATE_SECONDS, seconds),
        VehicleTwo.MAX_STEERING_RATE);
  }

  /** An ego that starts above its top speed may slow down. */
  private Demand speed(int index) {
    Hold hold = log.holds().get(index);
    return new Demand(hold.acceleration() > 0 ? hold.state().speed() : 0, VehicleTwo.MAX_SPEED);
  }
}
