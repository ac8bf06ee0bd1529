/* Times a mesher's calls in whichever libegads.so the loader finds: `calls MODEL SIZE`, with lines
 * of a Face's index, u, v and a lifted point on standard input. It prints the seconds of one
 * loadModel, evaluate, invEvaluate, inFace, inTopology and makeTessBody, the triangles, and the
 * wrong closest points. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "egads.h"

enum { MOST = 10000, REPEATS = 50, PROBES = 100 };

static struct {
  ego face;
  double uv[2], point[3];
} queries[MOST];

static void check(int status) {
  if (status >= EGADS_SUCCESS) return;
  fprintf(stderr, "a call failed with status %d\n", status);
  exit(1);
}

/* The seconds since the last lap. */
static double lap(void) {
  static struct timespec last;
  struct timespec before = last;
  clock_gettime(CLOCK_MONOTONIC, &last);
  return (double)(last.tv_sec - before.tv_sec) + 1e-9 * (double)(last.tv_nsec - before.tv_nsec);
}

int main(int count, char** words) {
  ego context, model, reference, *bodies, *faces, mesh;
  int oclass, mtype, *senses, n = 0, face_count, wrong = 0, triangles = 0;
  double box[6], numbers[18], uv[2], index, seconds[6];
  check(count - 3);
  check(EG_open(&context));
  EG_setOutLevel(context, 0);
  lap();
  check(EG_loadModel(context, 0, words[1], &model));
  seconds[0] = lap();
  check(EG_getTopology(model, &reference, &oclass, &mtype, box, &count, &bodies, &senses));
  check(EG_getBodyTopos(bodies[0], NULL, FACE, &face_count, &faces));
  check(EG_getBoundingBox(bodies[0], box));
  for (; n < MOST && scanf("%lf", &index) == 1; n++) {
    double *at = queries[n].uv, *point = queries[n].point;
    check(scanf("%lf %lf %lf %lf %lf", at, at + 1, point, point + 1, point + 2) - 5);
    check(face_count - 1 - (int)index);
    queries[n].face = faces[(int)index];
  }
  const double size = atof(words[2]);

  lap();
  for (int k = 0; k < n; k++) check(EG_inFace(queries[k].face, queries[k].uv));
  seconds[3] = lap() / n;
  for (int round = 0; round < REPEATS; round++)
    for (int k = 0; k < n; k++) check(EG_evaluate(queries[k].face, queries[k].uv, numbers));
  seconds[1] = lap() / (REPEATS * n);
  for (int k = 0; k < n; k++) {
    double *point = queries[k].point, squared = 0;
    int status = EG_invEvaluate(queries[k].face, point, uv, numbers);
    for (int axis = 0; axis < 3; axis++) squared += pow(numbers[axis] - point[axis], 2);
    wrong += status != EGADS_SUCCESS || !(sqrt(squared) <= 1.01e-4 * size);
  }
  seconds[2] = lap() / n;
  const int is_solid = bodies[0]->mtype == SOLIDBODY;
  for (int k = 0; is_solid && k < PROBES; k++) {
    for (int axis = 0; axis < 3; axis++)
      numbers[axis] =
          box[axis] + fmod((k + 1) * sqrt(2 + axis * axis), 1) * (box[axis + 3] - box[axis]);
    check(EG_inTopology(bodies[0], numbers));
  }
  seconds[4] = lap() / (is_solid ? PROBES : NAN);
  check(EG_makeTessBody(bodies[0], (double[]){0.01 * size, 0.0005 * size, 15}, &mesh));
  seconds[5] = lap();
  for (int face = 1; face <= face_count; face++) {
    const double* reals;
    const int* ints;
    int own = 0;
    EG_getTessFace(mesh, face, &count, &reals, &reals, &ints, &ints, &own, &ints, &ints);
    triangles += own;
  }
  for (int k = 0; k < 6; k++) printf("%g ", seconds[k]);
  printf("%d %d\n", triangles, wrong);
  return 0;
}
