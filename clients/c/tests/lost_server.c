/* Stops or kills a server of its own in the middle of a session.
 * Usage: lost_server EGADS_COMMAND kill|stop */
#include <string.h>

#include "own_server.h"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  ego context, body, face, other;
  double data[6] = {0, 0, 0, 1, 2, 3}, uv[2], foot[3];
  start(argv[1]);
  expect(EG_open(&context), EGADS_SUCCESS, "open");
  expect(EG_setOutLevel(context, 0), 1, "setOutLevel");
  expect(EG_makeSolidBody(context, BOX, data, &body), EGADS_SUCCESS, "makeSolidBody");

  kill(server, strcmp(argv[2], "stop") == 0 ? SIGSTOP : SIGKILL);
  waitpid(server, NULL, WUNTRACED);
  expect(EG_objectBodyTopo(body, FACE, 2, &face), EGADS_SUCCESS, "the replica's traversal");
  expect(EG_invEvaluate(face, data, uv, foot), EGADS_SUCCESS, "the replica's closest point");
  expect(foot[0] == 1, 1, "that point");
  expect(EG_makeSolidBody(context, BOX, data, &other), EGADS_NOTCNTX, "construction");
  expect(strstr(EG_errorMessage(), "the server is lost") != NULL, 1, "its message");

  if (strcmp(argv[2], "stop") == 0) {
    kill(server, SIGKILL);
    waitpid(server, NULL, 0);
  }
  expect(EG_close(context), EGADS_NOTCNTX, "close");
  expect(EG_open(&context), EGADS_NOTCNTX, "a later open");
  puts("1 passed, 0 failed");
  return 0;
}
