/* Every type of geometry through its flat arrays, and the calls that derive more. */
#include "check.h"

#define FRAME 1, 2, 3, 1, 0, 0, 0, 1, 0
#define NET 0, 0, 0, 2, 0, 0, 0, 4, 0, 2, 4, 8

/* Makes geometry, reads its numbers back, and checks the point at a parameter. */
static ego made(ego context, int oclass, int mtype, ego basis, int nints, const int* ints,
                int nreals, const double* reals, const double* at, const double* point) {
  ego geom, reference;
  int read_class, read_type, lengths[2], *read_ints;
  double *read_reals, found[18];
  OK(EG_makeGeometry(context, oclass, mtype, basis, ints, reals, &geom));
  OK(EG_getGeometry(geom, &read_class, &read_type, &reference, &read_ints, &read_reals));
  EG_getGeometryLen(geom, &lengths[0], &lengths[1]);
  CHECK(read_class == oclass && read_type == mtype && reference == basis);
  CHECK(lengths[0] == nints && lengths[1] == nreals && !read_ints == !nints);
  for (int k = 0; k < nints; k++) EQUAL(read_ints[k], ints[k]);
  for (int k = 0; k < nreals; k++) NEAR(read_reals[k], reals[k], 1e-14);
  EG_free(read_ints);
  EG_free(read_reals);
  OK(EG_evaluate(geom, at, found));
  for (int k = 0; k < (oclass == PCURVE ? 2 : 3); k++) NEAR(found[k], point[k], 1e-12);
  return geom;
}

#define PLAIN(oclass, mtype, basis, reals, at, point) \
  made(context, oclass, mtype, basis, 0, NULL, COUNT(reals), reals, at, point)
#define SPLINE(oclass, mtype, ints, reals, at, point) \
  made(context, oclass, mtype, NULL, COUNT(ints), ints, COUNT(reals), reals, at, point)

static void curves(ego context) {
  double half = sqrt(0.5), found[4], length;
  ego line = PLAIN(CURVE, LINE, NULL, REALS(1, 2, 3, 0, 0, 1), REALS(2), REALS(1, 2, 5));
  ego circle = PLAIN(CURVE, CIRCLE, NULL, REALS(FRAME, 2), REALS(PI / 2), REALS(1, 4, 3));
  PLAIN(CURVE, ELLIPSE, NULL, REALS(FRAME, 3, 2), REALS(PI), REALS(-2, 2, 3));
  PLAIN(CURVE, PARABOLA, NULL, REALS(FRAME, 0.5), REALS(2), REALS(3, 4, 3));
  PLAIN(CURVE, HYPERBOLA, NULL, REALS(FRAME, 3, 2), REALS(1),
        REALS(1 + 3 * cosh(1), 2 + 2 * sinh(1), 3));
  PLAIN(CURVE, TRIMMED, line, REALS(1, 4), REALS(2), REALS(1, 2, 5));
  PLAIN(CURVE, OFFSET, circle, REALS(0, 0, 1, 0.5), REALS(0), REALS(3.5, 2, 3));
  SPLINE(CURVE, BEZIER, INTS(2, 2, 3), REALS(1, 0, 0, 1, 1, 0, 0, 1, 0, 1, half, 1), REALS(0.5),
         REALS(half, half, 0));
  SPLINE(CURVE, BSPLINE, INTS(4, 1, 3, 4), REALS(0, 1, 2, 3, 0, 0, 0, 2, 0, 0, 0, 2, 0), REALS(2.5),
         REALS(0, 1, 0));
  ego flat = PLAIN(PCURVE, LINE, NULL, REALS(1, 2, 0, 1), REALS(2), REALS(1, 4));
  PLAIN(PCURVE, CIRCLE, NULL, REALS(1, 2, 1, 0, 0, 1, 2), REALS(PI), REALS(-1, 2));
  PLAIN(PCURVE, OFFSET, flat, REALS(0.5), REALS(2), REALS(1.5, 4));
  SPLINE(PCURVE, BSPLINE, INTS(0, 1, 2, 4), REALS(0, 0, 1, 1, 0, 0, 2, 4), REALS(0.5), REALS(1, 2));

  int periodic, constant, sense;
  OK(EG_getRange(circle, found, &periodic));
  CHECK(periodic == 1 && found[1] == 2 * PI);
  OK(EG_curvature(circle, REALS(0), found));
  STARTS(found, 0.5, 0, 1, 0);
  OK(EG_arcLength(circle, 0, PI, &length));
  NEAR(length, 2 * PI, 1e-12);
  double t = 6;
  OK(EG_invEvaluateGuess(circle, REALS(9, 2, 3), &t, found));
  NEAR(t, 2 * PI, 1e-12);
  OK(EG_isIsoPCurve(flat, &constant, &length, &sense));
  CHECK(constant == UISO && length == 1 && sense == SFORWARD);
  EQUAL(EG_isSame(line, circle), EGADS_OUTSIDE);
  PLAIN(SURFACE, REVOLUTION, line, REALS(0, 0, 0, 0, 0, 1), REALS(PI, 1), REALS(-1, -2, 4));
  PLAIN(SURFACE, EXTRUSION, circle, REALS(0, 0, 1), REALS(0, 2), REALS(3, 2, 5));
}

static void surfaces(ego context) {
  ego plane = PLAIN(SURFACE, PLANE, NULL, REALS(FRAME), REALS(1, 2), REALS(2, 4, 3)), curve, back;
  ego ball = PLAIN(SURFACE, SPHERICAL, NULL, REALS(FRAME, 2), REALS(0, PI / 2), REALS(1, 2, 5));
  ego drum =
      PLAIN(SURFACE, CYLINDRICAL, NULL, REALS(FRAME, 0, 0, 1, 2), REALS(PI, 1), REALS(-1, 2, 4));
  PLAIN(SURFACE, CONICAL, NULL, REALS(FRAME, 0, 0, 1, PI / 6, 2), REALS(0, 2),
        REALS(4, 2, 3 + sqrt(3)));
  PLAIN(SURFACE, TOROIDAL, NULL, REALS(FRAME, 0, 0, 1, 4, 1), REALS(0, PI / 2), REALS(5, 2, 4));
  PLAIN(SURFACE, TRIMMED, plane, REALS(0, 2, 1, 3), REALS(1, 2), REALS(2, 4, 3));
  PLAIN(SURFACE, OFFSET, drum, REALS(1), REALS(0, 0), REALS(4, 2, 3));
  SPLINE(SURFACE, BEZIER, INTS(0, 1, 2, 1, 2), REALS(NET), REALS(0.5, 0.25), REALS(1, 1, 1));
  SPLINE(SURFACE, BSPLINE, INTS(2, 1, 2, 4, 1, 2, 4),
         REALS(0, 0, 1, 1, 0, 0, 2, 2, NET, 1, 3, 1, 3), REALS(0.5, 1), REALS(1.5, 2, 3));

  double found[18], uv[2];
  OK(EG_curvature(drum, REALS(0, 0), found));
  CHECK(found[0] == 0 && fabs(found[3]) == 1 && found[4] == -0.5 && fabs(found[6]) == 1);
  EQUAL(EG_curvature(ball, REALS(0, PI / 2), found), EGADS_DEGEN);
  OK(EG_invEvaluate(drum, REALS(1, 9, 7), uv, found));
  STARTS(uv, PI / 2, 4);
  OK(EG_isoCline(drum, VISO, 4, &curve));
  OK(EG_otherCurve(drum, curve, 0, &back));
  OK(EG_evaluate(back, REALS(1), found));
  STARTS(found, 1, 4, 1, 0, 0, 0);
  OK(EG_convertToBSplineRange(drum, REALS(0, PI, 0, 1), &back));
  OK(EG_evaluate(back, REALS(1, 0.5), found));
  NEAR(hypot(found[0] - 1, found[1] - 2), 2, 1e-12);

  /* A mirror leaves a sphere left-handed, which a negative radius stands for. */
  ego mirror;
  double* reals;
  OK(EG_makeTransform(context, REALS(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0), &mirror));
  OK(EG_copyObject(ball, mirror, &back));
  OK(EG_getGeometry(back, NULL, NULL, NULL, NULL, &reals));
  STARTS(reals, 1, 2, -3, 1, 0, 0, 0, 1, 0, -2);
  EG_free(reals);
}

static void fits(ego context) {
  ego rows[2], more, result;
  double found[18], length;
  OK(EG_approximate(context, 0, 0, INTS(3, 0), REALS(0, 0, 0, 1, 0, 0, 2, 0, 0), &rows[0]));
  OK(EG_approximate(context, 3, 1e-9, INTS(3, 0), REALS(0, 1, 0, 1, 1, 0, 2, 1, 0), &rows[1]));
  OK(EG_approximate(context, 1, 0, INTS(2, 0), REALS(2, 0, 0, 2, 0, 3), &more));
  OK(EG_mergeBSplineCurves(rows[0], more, &result));
  OK(EG_arcLength(result, 0, 2, &length));
  NEAR(length, 5, 1e-9);
  OK(EG_skinning(2, rows, 3, &more));
  OK(EG_addKnots(more, 4, 1, REALS(0.3), 2, 0, NULL, &result));
  OK(EG_convertToBSpline(result, &more));
  OK(EG_evaluate(more, REALS(0.5, 0.5), found));
  STARTS(found, 1, 0.5, 0);
  OK(EG_fitTriangles(context, 4, REALS(0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1), 2,
                     INTS(1, 2, 3, 1, 3, 4), NULL, 0, &result));
  OK(EG_evaluate(result, REALS(0.5, 0.5), found));
  NEAR(found[2], 1, 1e-6);
}

void test_geometry(ego context) {
  curves(context);
  surfaces(context);
  fits(context);
  double weights[3];
  OK(EG_inTriExact(REALS(0, 0), REALS(4, 0), REALS(0, 2), REALS(2, 1), weights));
  STARTS(weights, 0, 0.5, 0.5);
  EQUAL(EG_inTriExact(REALS(0, 0), REALS(4, 0), REALS(0, 2), REALS(2, nextafter(1, 2)), weights),
        EGADS_OUTSIDE);
  EQUAL(EG_inTriExact(REALS(0, 0), REALS(1, 1), REALS(2, 2), REALS(3, 3), weights), EGADS_DEGEN);
}
