package dev.parley.cli.internal.report.page;

import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A value in a page's data. */
public record SavedPage(Value value) {
  /** Where a test leaves a page for those in src/test/browser. */
  public static Path forBrowser(String name) throws IOException {
    Path folder = Path.of(System.getProperty("parley.root"), "client/cli/target/pages");
    return Files.createDirectories(folder).resolve(name + ".html");
  }

  public static SavedPage read(Path page) throws IOException {
    return parse(Files.readString(page));
  }

  public static SavedPage parse(String html) throws IOException {
    String opening = "id=\"data\">";
    int start = html.indexOf(opening) + opening.length();
    Struct.Builder data = Struct.newBuilder();
    JsonFormat.parser().merge(html.substring(start, html.indexOf("</script", start)), data);
    return new SavedPage(Value.newBuilder().setStructValue(data).build());
  }

  /** By keys and indices, with dots between them. */
  public SavedPage at(String path) {
    Value found = value;
    for (String part : path.split("\\.", -1)) {
      found =
          found.hasListValue()
              ? found.getListValue().getValues(Integer.parseInt(part))
              : found.getStructValue().getFieldsOrThrow(part);
    }
    return new SavedPage(found);
  }

  public List<SavedPage> list(String path) {
    return at(path).value.getListValue().getValuesList().stream().map(SavedPage::new).toList();
  }

  public double number(String path) {
    return at(path).value.getNumberValue();
  }

  public String text(String path) {
    return at(path).value.getStringValue();
  }

  /** The item of one of this run's lists that {@code owner}'s field {@code key} names. */
  public SavedPage pooled(String list, SavedPage owner, String key) {
    return at(list + "." + (int) owner.number(key));
  }

  /** Of this run: {@code role id} for each actor of a frame. */
  public List<String> actors(int frame) {
    return list("frames." + frame + ".actors").stream()
        .map(actor -> pooled("kinds", actor, "kind"))
        .map(kind -> kind.text("role") + " " + kind.text("id"))
        .toList();
  }
}
