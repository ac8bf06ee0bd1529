/* Many threads query one Body, from its first use on, while another makes and deletes objects. */
#include <pthread.h>

#include "check.h"

enum { THREADS = 4, ROUNDS = 200 };
static ego ball, tess;

static void* query(void* start) {
  for (int round = *(int*)start; round < ROUNDS; round += THREADS) {
    int index = 1 + round % 2, npts, length;
    ego face = entity(ball, FACE, index);
    double range[4], point[18], uv[2], foot[3];
    const double* xyzs;
    const char* name;
    OK(EG_getRange(face, range, NULL));
    OK(EG_evaluate(face, REALS(range[0] + 0.1 + round * 2.9 / ROUNDS, 0.3), point));
    OK(EG_invEvaluate(face, REALS(2 * point[0], 2 * point[1], 2 * point[2]), uv, foot));
    STARTS(foot, point[0], point[1], point[2]);
    OK(EG_inTopology(ball, REALS(point[0] / 2, point[1] / 2, point[2] / 2)));
    OK(EG_getTessFace(tess, index, &npts, &xyzs, NULL, NULL, NULL, NULL, NULL, NULL));
    NEAR(hypot(hypot(xyzs[3 * npts - 3], xyzs[3 * npts - 2]), xyzs[3 * npts - 1]), 1, 1e-12);
    OK(EG_attributeRet(ball, "name", NULL, &length, NULL, NULL, &name));
    CHECK(strcmp(name, "ball") == 0 && child(face, 0)->oclass == LOOP);
  }
  return NULL;
}

void test_threads(ego context) {
  pthread_t threads[THREADS];
  int starts[THREADS];
  OK(EG_makeSolidBody(context, SPHERE, REALS(0, 0, 0, 1), &ball));
  OK(EG_attributeAdd(ball, "name", ATTRSTRING, 0, NULL, NULL, "ball"));
  OK(EG_makeTessBody(ball, REALS(0.5, 0, 0), &tess));
  for (int i = 0; i < THREADS; i++) {
    starts[i] = i;
    OK(pthread_create(&threads[i], NULL, query, &starts[i]));
  }
  for (int i = 0; i < 20; i++) {
    OK(EG_deleteObject(box(context, 1, 1, 1)));
    OK(EG_attributeAdd(ball, "round", ATTRINT, 1, &i, NULL, NULL));
  }
  for (int i = 0; i < THREADS; i++) OK(pthread_join(threads[i], NULL));
}
