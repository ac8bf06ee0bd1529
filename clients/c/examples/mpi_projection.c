/* Rank 0 fetches a model as a stream and broadcasts it. Every rank imports it, and projects points
 * of its own onto it without any further traffic.
 *
 *   mpicc mpi_projection.c $(pkg-config --cflags --libs egads) -lm -o mpi_projection
 *   EGADS_SERVER=host:port mpirun -n 2 ./mpi_projection [MODEL]
 *
 * Without a model it makes a torus, on which it can check the distances. */
#include <limits.h>
#include <math.h>
#include <mpi.h>

#include "egads.h"

enum { POINTS_PER_RANK = 10000 };
static const double MAJOR = 3, MINOR = 1;

static void must(int status) {
  if (status < 0) MPI_Abort(MPI_COMM_WORLD, 1); /* The library has printed the cause. */
}

/* Only here is the server used, if there is one. */
static size_t fetch(const char* file, char** stream) {
  ego context, body, model;
  size_t size;
  must(EG_open(&context));
  if (file) {
    must(EG_loadModel(context, 0, file, &model));
  } else {
    must(EG_makeSolidBody(context, TORUS, (double[]){0, 0, 0, 0, 0, 1, MAJOR, MINOR}, &body));
    must(EG_makeTopology(context, NULL, MODEL, 0, NULL, 1, &body, NULL, &model));
  }
  must(EG_exportModel(model, &size, stream));
  must(EG_close(context));
  return size;
}

static ego shared_body(ego context, char* stream, unsigned long long size, int rank) {
  ego model, *bodies;
  MPI_Bcast(&size, 1, MPI_UNSIGNED_LONG_LONG, 0, MPI_COMM_WORLD);
  if (rank != 0 && !(stream = EG_alloc(size))) must(EGADS_MALLOC);
  for (unsigned long long done = 0; done < size; done += INT_MAX)
    MPI_Bcast(stream + done, size - done < INT_MAX ? size - done : INT_MAX, MPI_BYTE, 0,
              MPI_COMM_WORLD);
  must(EG_importModel(context, size, stream, &model));
  EG_free(stream);
  must(EG_getTopology(model, NULL, NULL, NULL, NULL, NULL, &bodies, NULL));
  return bodies[0];
}

static double distance_to(const ego* faces, int count, double* xyz) {
  double least = INFINITY, uv[2], foot[3];
  for (int i = 0; i < count; i++) {
    must(EG_invEvaluate(faces[i], xyz, uv, foot));
    least = fmin(least, hypot(hypot(foot[0] - xyz[0], foot[1] - xyz[1]), foot[2] - xyz[2]));
  }
  return least;
}

int main(int argc, char** argv) {
  int rank, ranks, count;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const char* file = argc > 1 ? argv[1] : NULL;
  char* stream = NULL;
  size_t size = rank == 0 ? fetch(file, &stream) : 0;

  ego context, *faces;
  double box[6], farthest = 0, error = 0;
  unsetenv("EGADS_SERVER"); /* The next Context is in this process. */
  must(EG_open(&context));
  ego body = shared_body(context, stream, size, rank);
  must(EG_getBodyTopos(body, NULL, FACE, &count, &faces));
  must(EG_getBoundingBox(body, box));
  srand(1 + rank);
  for (int i = 0; i < POINTS_PER_RANK; i++) {
    double xyz[3];
    for (int k = 0; k < 3; k++) xyz[k] = box[k] + (box[k + 3] - box[k]) * rand() / RAND_MAX;
    double distance = distance_to(faces, count, xyz);
    farthest = fmax(farthest, distance);
    if (!file)
      error =
          fmax(error, fabs(distance - fabs(hypot(hypot(xyz[0], xyz[1]) - MAJOR, xyz[2]) - MINOR)));
  }
  EG_free(faces);
  must(EG_close(context));

  MPI_Allreduce(MPI_IN_PLACE, &farthest, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  MPI_Allreduce(MPI_IN_PLACE, &error, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  if (rank == 0)
    printf(
        "%d ranks projected %d points each from a stream of %zu bytes; the farthest was %.4f "
        "away\n",
        ranks, POINTS_PER_RANK, size, farthest);
  MPI_Finalize();
  return error > 1e-9;
}
