package dev.parley.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.Rejected;
import dev.parley.v1.Sighting;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Orders of events that a real server cannot be made to produce on demand. */
class SightingsBacklogTest {
  private static final String VAN = "sightings { items { id: 'van' x: 10 speed: 2 } }";

  private final UpdateTracker tracker =
      new UpdateTracker(
          parse("game { players { id: 'ego' } assumptions { braking: 3 } }", Open.class));

  private static <M extends Message> M parse(String text, Class<M> type) {
    try {
      return TextFormat.parse(text, type);
    } catch (TextFormat.ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Returns all that then goes to the server. */
  private List<Update> send(String... updates) {
    for (String update : updates) {
      assertThat(tracker.backlog.add(parse(update, Update.class))).isNotNull();
    }
    return Stream.generate(tracker::next).takeWhile(Objects::nonNull).toList();
  }

  private void answer(List<Update> sent) {
    long last = sent.get(sent.size() - 1).getSequence();
    tracker.planned(Plan.newBuilder().setSequence(last).build(), new ArrayList<>());
  }

  private void reopen(String opened) {
    tracker.reopen();
    tracker.opened(parse(opened, Opened.class), new ArrayList<>());
  }

  private static List<Double> places(List<Update> sent) {
    return sent.stream()
        .flatMap(update -> update.getSightings().getItemsList().stream())
        .map(Sighting::getX)
        .toList();
  }

  @Test
  void waitingSightingsGiveWayOnlyToOthers() {
    assertThat(send("time: 1 " + VAN, "time: 2 sightings {}", "time: 3", "time: 4"))
        .extracting(Update::getTime)
        .containsExactly(2.0, 4.0);
  }

  @Test
  void aNewServerIsToldOnceWhereTheLastSightingsAreByNow() {
    answer(send("time: 1 " + VAN));
    reopen("");

    List<Update> first = send("time: 3");
    List<Update> second = send("time: 4");
    answer(second);

    assertThat(places(first)).containsExactly(14.0);
    assertThat(second.get(0).hasSightings()).isFalse();
    assertThat(send("time: 5").get(0).hasSightings()).isFalse();
  }

  @Test
  void theyAreStillOwedAfterARejection() {
    answer(send("time: 1 " + VAN));
    reopen("");
    long bad = send("time: 2 sightings { items {} }").get(0).getSequence();
    tracker.rejected(Rejected.newBuilder().setSequence(bad).build(), new ArrayList<>());

    assertThat(places(send("time: 3"))).containsExactly(14.0);
  }

  @Test
  void theyNeverFollowANewerListThatIsOnItsWay() {
    answer(send("time: 1 " + VAN));
    reopen("");

    assertThat(places(send("time: 2 " + VAN, "time: 3"))).containsExactly(10.0);
  }

  @Test
  void aRepeatedEditsOlderListDoesNotStandForThem() {
    tracker.reopen();
    answer(send("time: 0 edit {} sightings {}"));
    answer(send("time: 1 " + VAN));
    tracker.opened(Opened.getDefaultInstance(), new ArrayList<>());
    answer(send());

    assertThat(places(send("time: 2"))).containsExactly(12.0);
  }

  @Test
  void oneThatBecomesAPlayerIsLeftOut() {
    answer(send("time: 1 " + VAN));
    reopen("");

    assertThat(places(send("time: 2 edit { put_players { id: 'van' } }"))).isEmpty();
  }

  @Test
  void aServerThatHasThemIsNotToldTwice() {
    send("time: 1 " + VAN);
    reopen("resumed: true last_sequence: 1");

    assertThat(send()).singleElement().matches(update -> !update.hasSightings());
  }

  @Test
  void strangersAndAssumptionsSurviveEdits() {
    answer(send("edit { put_players { id: 'bus' stranger { intents { name: 'on' } } } }"));
    answer(send("edit { boundaries {} }"));

    assertThat(tracker.reopen().getGame().getAssumptions().getBraking()).isEqualTo(3);
    assertThat(tracker.reopen().getGame().getPlayers(1).getStranger().getIntentsCount()).isOne();
  }
}
