/* The worker, and then the server, goes away while a large file is on its way there. That is an
 * error code, and never a SIGPIPE.
 * Usage: broken_pipe EGADS_COMMAND SCRATCH.step */
#include <string.h>
#include <time.h>

#include "own_server.h"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  ego context, model;
  signal(SIGPIPE, SIG_DFL);
  FILE* file = fopen(argv[2], "w");
  if (!file || fprintf(file, "ISO-10303-21;%*sEND-ISO-10303-21;", 8 << 20, "") < 0 ||
      fclose(file) != 0)
    return 2;

  setenv("EGADS_WORKER", "true", 1);
  expect(EG_open(&context), EGADS_SUCCESS, "open");
  EG_setOutLevel(context, 0);
  expect(EG_loadModel(context, 0, argv[2], &model) < 0, 1, "a load with no worker");
  expect(strstr(EG_errorMessage(), "worker") != NULL, 1, "its message");
  expect(EG_close(context), EGADS_SUCCESS, "close");

  /* Whether a read or a write meets the loss first is a matter of chance. */
  for (long round = 0; round < 20; round++) {
    start(argv[1]);
    expect(EG_open(&context), EGADS_SUCCESS, "open");
    EG_setOutLevel(context, 0);
    kill(server, SIGSTOP);
    waitpid(server, NULL, WUNTRACED);
    pid_t killer = fork();
    if (killer == 0) {
      nanosleep(&(struct timespec){.tv_nsec = round * round * 100000}, NULL);
      _exit(kill(server, SIGKILL));
    }
    expect(EG_loadModel(context, 0, argv[2], &model), EGADS_NOTCNTX, "a load with no server");
    expect(EG_close(context), EGADS_NOTCNTX, "close");
    waitpid(killer, NULL, 0);
    waitpid(server, NULL, 0);
  }
  puts("1 passed, 0 failed");
  return 0;
}
