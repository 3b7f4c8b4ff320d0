package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Way;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The strangers within one steered player's reach, and how a trajectory of its fares against them.
 */
final class Threats {
  /** What a contact counts for, beside a lack of clearance. */
  static final double CONTACT = 1e6;

  /**
   * A contact with less of the envelope is this much worse, and one that is this much later half as
   * bad.
   */
  private static final double LIKELIER = 10;

  private static final double HALF_HARM_SECONDS = 1.5;

  final List<Envelope> envelopes = new ArrayList<>();

  /** The escapes of other steered players. */
  final List<Footprints> companions = new ArrayList<>();

  private final List<Envelope> followers = new ArrayList<>();
  private final Outlook outlook;
  private final Box own = new Box();
  private final Box theirs = new Box();

  Threats(Outlook outlook) {
    this.outlook = outlook;
  }

  void gather(Collection<RoadUser> near, Footprints player) {
    envelopes.clear();
    followers.clear();
    for (RoadUser user : near) {
      for (int intent = RoadUser.NO_INTENT; intent < user.intentCount(); intent++) {
        if (user.isPlausible(intent)) {
          Forecast forecast = user.forecast(intent);
          Bearing now = Bearing.of(player, 0, forecast);
          boolean stands = player.speed(0) < 0.5 * outlook.caution.metre();
          boolean follows =
              Bearing.isFollowedBy(player, forecast)
                  || (stands && now.isWaitingBefore(forecast, outlook.caution.clearance()));
          (follows && !touchesNow(player, forecast) ? followers : envelopes)
              .add(new Envelope(forecast, outlook));
        }
      }
    }
  }

  /** One who already touches the player is not keeping its own distance. */
  private boolean touchesNow(Footprints player, Forecast forecast) {
    own.shape(player.outline);
    own.place(player, 0, 0);
    Way way = forecast.way();
    way.moveTo(forecast.stationAt(0));
    theirs.shape(forecast.user.outline);
    theirs.place(way);
    return own.gapTo(theirs) <= 0;
  }

  /** Whether anyone could come to follow the player, and so have to brake for it. */
  boolean mayGainFollower(Footprints player) {
    for (Envelope envelope : envelopes) {
      for (int i = 0; i <= outlook.steps && !envelope.forecast.user.dealings.hangsBack(); i += 2) {
        Bearing bearing = Bearing.of(player, i, envelope.forecast);
        if (bearing.isSameDirection() && bearing.blocks(0)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The sum of what is lacking in clearance, in multiples of it, or {@link #CONTACT}. It may stop
   * counting once it is over the bar.
   */
  double shortfall(Footprints player, double severity, double bar) {
    double sum = 0;
    for (int i = 0; i < envelopes.size() && sum <= bar; i++) {
      double lack = shortfall(envelopes.get(i), player, severity, bar - sum);
      sum += lack;
      if (lack >= CONTACT) {
        Collections.swap(envelopes, 0, i); // It is likely to stop the next trajectory too.
        return CONTACT;
      }
    }
    return !player.isFinite() || touchesCompanion(player) ? CONTACT : sum;
  }

  private double shortfall(Envelope envelope, Footprints player, double severity, double bar) {
    double clearance = outlook.caution.clearance();
    double gap = envelope.gapTo(player, severity, clearance, clearance * (1 - bar - 1e-9));
    return !(gap > 0) ? CONTACT : gap < clearance ? 1 - gap / clearance : 0;
  }

  /** Adds the ids of those from whom a trajectory lacks more than some share of the clearance. */
  void blame(Footprints player, double severity, double share, Set<String> ids) {
    for (Envelope envelope : envelopes) {
      if (shortfall(envelope, player, severity, share) > share) {
        ids.add(envelope.forecast.user.id);
      }
    }
  }

  /**
   * Grows with the speed of each contact, how soon it comes, and how little the stranger need do
   * for it.
   */
  double harm(Footprints player) {
    double sum = touchesCompanion(player) ? LIKELIER * LIKELIER : 0;
    for (Envelope envelope : envelopes) {
      double weight = 1;
      for (double severity = 1; severity >= 0; severity -= 0.5, weight *= LIKELIER) {
        sum += weight * harm(envelope, player, severity);
      }
    }
    for (Envelope follower : followers) {
      sum += harm(follower, player, 1);
    }
    return sum;
  }

  private double harm(Envelope envelope, Footprints player, double severity) {
    if (!envelope.touches(player, severity)) {
      return 0;
    }
    double metre = outlook.caution.metre();
    int i = (int) Math.min(outlook.steps - 1, envelope.contactTime / outlook.dt);
    // Its own speed counts again: a player that stands does no harm that it could have avoided by
    // braking.
    double speed = 1 + (envelope.contactSpeed + player.speed(i)) / metre;
    return speed / (1 + envelope.contactTime / HALF_HARM_SECONDS);
  }

  private boolean touchesCompanion(Footprints player) {
    own.shape(player.outline);
    for (Footprints other : companions) {
      theirs.shape(other.outline);
      for (int i = 0; i < outlook.steps; i++) {
        for (double share = 0.5; share <= 1; share += 0.5) {
          own.place(player, i, share);
          theirs.place(other, i, share);
          if (own.gapTo(theirs) < -0.01 * player.outline.halfWidth()) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
