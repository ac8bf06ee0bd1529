/* A server that a test starts itself, so that it can stop or kill it. */
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "egads.h"

static pid_t server;

static void expect(int found, int wanted, const char* what) {
  if (found == wanted) return;
  fprintf(stderr, "%s gave %d, not %d: %s\n", what, found, wanted, EG_errorMessage());
  if (server > 0) kill(server, SIGKILL);
  exit(1);
}

static void start(const char* command) {
  int ends[2];
  char address[64];
  if (pipe(ends) != 0 || (server = fork()) < 0) exit(1);
  if (server == 0) {
    dup2(ends[1], STDOUT_FILENO);
    setenv("EGADS_LOG", "warn", 1);
    execl(command, command, "serve", "--listen", "127.0.0.1:0", (char*)NULL);
    _exit(127);
  }
  close(ends[1]);
  expect(fscanf(fdopen(ends[0], "r"), "listening on %63s", address), 1, "the server's first line");
  setenv("EGADS_SERVER", address, 1);
}
