package egads.client;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The servers that one test starts. Each wants {@link #TOKEN}. */
final class Servers implements AutoCloseable {
  static final String TOKEN = "a-token-for-the-tests";

  private final List<Process> started = new ArrayList<>();

  /** A file that tests/certificates.sh wrote. */
  static Path certificate(String name) {
    return Path.of(required("EGADS_TEST_CERTIFICATES"), name);
  }

  private static String required(String name) {
    String value = System.getenv(name);
    assertNotNull(value, name + " is not set; run make test-java");
    return value;
  }

  /** Starts one, and gives its address. */
  String start(String... flags) throws IOException {
    var command = new ProcessBuilder(required("EGADS_COMMAND"), "serve", "--listen", "127.0.0.1:0");
    command.command().addAll(List.of(flags));
    command.environment().put("EGADS_LOG", "warn");
    command.environment().put("EGADS_TOKENS", "tester:" + TOKEN);
    Process server = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    started.add(server);
    String line = server.inputReader().readLine();
    assertNotNull(line, "the server did not start");
    return line.replace("listening on ", "");
  }

  @Override
  public void close() {
    started.forEach(Process::destroyForcibly);
  }
}
