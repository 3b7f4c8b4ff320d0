package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class MailboxTest {
  private final Queue<Runnable> turns = new ArrayDeque<>();
  private final List<String> handled = new ArrayList<>();
  private final Mailbox<String> busy = new Mailbox<>(turns::add, handled::add);

  @Test
  void asksForOneThreadAtATimeAndTakesTurnsWithOthers() {
    List.of("a1", "a2", "a3").forEach(busy::post);
    assertThat(turns).hasSize(1);
    new Mailbox<String>(turns::add, handled::add).post("b1");

    runAll();

    assertThat(handled).containsExactly("a1", "b1", "a2", "a3");
  }

  @Test
  void dropsEverythingOnceClosed() {
    busy.post("before");
    busy.close();
    busy.post("after");

    runAll();

    assertThat(handled).isEmpty();
  }

  private void runAll() {
    while (!turns.isEmpty()) {
      turns.remove().run();
    }
  }
}
