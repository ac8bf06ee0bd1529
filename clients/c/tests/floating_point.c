/* A caller's floating-point modes change no answer, and no call changes its modes or flags. */
#define _GNU_SOURCE
#include <fenv.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "check.h"

#define TRAPS (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW)

/* Only glibc has a function for it, and only some processors can. */
void trap_exceptions(void) {
#ifdef __GLIBC__
  feenableexcept(TRAPS);
#endif
}

/* All modes and flags that can be read. */
static long environment(void) {
  long state = fetestexcept(FE_ALL_EXCEPT) | fegetround();
#ifdef __x86_64__
  state |= (long)_mm_getcsr() << 16;
#endif
  return state;
}

/* The check of a status computes, so it waits until the environment has been compared. */
#define KEEPS_ENVIRONMENT(call, wanted)           \
  do {                                            \
    feclearexcept(FE_ALL_EXCEPT & ~FE_UNDERFLOW); \
    long before = environment();                  \
    int status = call;                            \
    CHECK(environment() == before);               \
    EQUAL(status, wanted);                        \
  } while (0)

typedef struct {
  double point[18], uv[2], foot[3], props[14], mesh_props[14];
} Answers;

static Answers answers(ego context) {
  Answers found = {0};
  ego torus, mesh, model, cube = box(context, 3, 3, 3);
  double data[] = {0, 0, 0, 0.1, 0.2, 1, 3, 0.7}, ignored[18];
  KEEPS_ENVIRONMENT(EG_makeSolidBody(context, TORUS, data, &torus), EGADS_SUCCESS);
  ego face = entity(torus, FACE, 1);
  for (int round = 0; round < 2; round++)
    KEEPS_ENVIRONMENT(EG_evaluate(face, REALS(0.3, 0.7), found.point), EGADS_SUCCESS);
  KEEPS_ENVIRONMENT(EG_evaluate(face, REALS(NAN, 0), ignored), EGADS_RANGERR);
  KEEPS_ENVIRONMENT(EG_invEvaluate(face, REALS(1, 2, 3), found.uv, found.foot), EGADS_SUCCESS);
  KEEPS_ENVIRONMENT(EG_getMassProperties(torus, found.props), EGADS_SUCCESS);
  KEEPS_ENVIRONMENT(EG_makeTessBody(torus, REALS(0.5, 0, 0), &mesh), EGADS_SUCCESS);
  KEEPS_ENVIRONMENT(EG_tessMassProps(mesh, found.mesh_props), EGADS_SUCCESS);
  KEEPS_ENVIRONMENT(EG_solidBoolean(cube, torus, SUBTRACTION, &model), EGADS_SUCCESS);
  return found;
}

void test_floating_point(ego context) {
  fenv_t original;
  fegetenv(&original);
  /* The odd modes come first, so that they are there when the library starts its threads. */
  fesetround(FE_UPWARD);
  feraiseexcept(FE_UNDERFLOW);
  trap_exceptions();
#ifdef __x86_64__
  const unsigned flush_subnormals_to_zero = 0x8040;
  _mm_setcsr(_mm_getcsr() | flush_subnormals_to_zero);
#endif
  Answers odd = answers(context);
  fesetenv(&original);
  Answers plain = answers(context);
  CHECK(memcmp(&odd, &plain, sizeof plain) == 0);
  NEAR(plain.props[0], 2 * PI * PI * 3 * 0.7 * 0.7, 1e-9);
}
