package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.report.page.Page;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A page that plays one or more runs. Its data is described in {@code data.js}. */
public final class PlaybackPage {
  private static final int MOST_BYTES = 6 << 20;

  private final String command;
  private final List<RunRecorder> runs = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** {@code command} is what made it, such as {@code parley simulate}. */
  public PlaybackPage(String command) {
    this.command = command;
  }

  public RunRecorder addRun(String title) {
    RunRecorder run = new RunRecorder(title);
    runs.add(run);
    return run;
  }

  /** Shown above every run. */
  public void warn(String text) {
    warnings.add(Text.printable(text));
  }

  public boolean isEmpty() {
    return runs.isEmpty();
  }

  public String html() {
    return new Page(runs.size() == 1 ? runs.get(0).title() + " - " + command : command)
        .style(PlaybackPage.class, "report.css")
        .scripts(PlaybackPage.class, "data.js", "camera.js", "pen.js", "scenery.js")
        .scripts(PlaybackPage.class, "strangers.js", "scene.js", "beliefs.js", "stranger-panel.js")
        .scripts(PlaybackPage.class, "charts.js", "panel.js", "playback.js", "report.js")
        .html(
            Map.of(
                "command", command,
                "warnings", warnings,
                "runs", runs.stream().map(run -> run.data(MOST_BYTES / runs.size())).toList()));
  }
}
