/* The _dot calls, against derivatives in closed form. */
#include "check.h"

static double volume_rate(ego body) {
  ego tess;
  double props[14], rates[14];
  OK(EG_makeTessBody(body, REALS(0, 0.002, 0), &tess));
  OK(EG_tessMassProps_dot(tess, NULL, props, rates));
  return rates[0];
}

static void curves(ego context) {
  double circle[10] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 2}, growth[10] = {[9] = 1};
  double found[18], rates[18], *reals, *reals_dot;
  ego curve, copy, node, edge;
  OK(EG_makeGeometry_dot(context, CURVE, CIRCLE, NULL, NULL, circle, growth, &curve));
  OK(EG_evaluate_dot(curve, REALS(0), REALS(1), found, rates));
  STARTS(rates, 1, 2, 0, -2, 1, 0);
  OK(EG_copyObject(curve, NULL, &copy));
  OK(EG_setGeometry_dot(copy, 0, 0, NULL, NULL, NULL));
  EQUAL(EG_hasGeometry_dot(copy), EGADS_NOTFOUND);
  OK(EG_copyGeometry_dot(curve, NULL, NULL, copy));
  OK(EG_getGeometry_dot(copy, &reals, &reals_dot));
  CHECK(reals[9] == 2 && reals_dot[9] == 1);
  EG_free(reals);
  EG_free(reals_dot);

  OK(EG_makeTopology_dot(context, NULL, NODE, 0, REALS(2, 0, 0), REALS(1, 0, 0), 0, NULL, NULL,
                         &node));
  OK(EG_makeTopology_dot(context, curve, EDGE, ONENODE, REALS(0, 2 * PI), NULL, 1, &node, NULL,
                         &edge));
  OK(EG_setRange_dot(edge, EDGE, REALS(0, 2 * PI), REALS(0.5, 0.5)));
  OK(EG_getRange_dot(edge, found, rates, NULL));
  STARTS(rates, 0.5, 0.5);

  ego rows[2], skin;
  for (int i = 0; i < 2; i++) {
    double points[9] = {0, i, 0, 1, i, 0, 2, i, 0};
    OK(EG_approximate(context, 0, 0, INTS(3, 0), points, &rows[i]));
    OK(EG_approximate_dot(rows[i], 0, 0, INTS(3, 0), points, REALS(0, 0, i, 0, 0, i, 0, 0, i)));
  }
  OK(EG_skinning(2, rows, 1, &skin));
  OK(EG_skinning_dot(skin, 2, rows));
  OK(EG_evaluate_dot(skin, REALS(0.3, 0.5), NULL, found, rates));
  STARTS(rates, 0, 0, 0.5);
}

/* A rectangle of 2 by 1 that rises at a speed. */
static ego rising(ego context, double height, double speed) {
  ego plane, face;
  double data[9] = {0, 0, height, 1, 0, 0, 0, 1, 0}, limits[4] = {0, 2, 0, 1};
  OK(EG_makeGeometry(context, SURFACE, PLANE, NULL, NULL, data, &plane));
  OK(EG_setGeometry_dot(plane, SURFACE, PLANE, NULL, data, REALS(0, 0, speed, 0, 0, 0, 0, 0, 0)));
  OK(EG_makeFace(plane, SFORWARD, limits, &face));
  OK(EG_makeFace_dot(face, plane, limits, REALS(0, 0, 0, 0)));
  return face;
}

static void bodies(ego context) {
  ego body = box(context, 1, 2, 3),
      sections[3] = {rectangle(context, 2, 1, 0), rising(context, 1, 0), rising(context, 3, 1)};
  OK(EG_makeSolidBody_dot(body, BOX, REALS(0, 0, 0, 1, 2, 3), REALS(0, 0, 0, 1, 0, 0)));
  NEAR(volume_rate(body), 6, 1e-10);
  OK(EG_zeroGeometry_dot(sections[0]));
  OK(EG_extrude(sections[0], 3, REALS(0, 0, 1), &body));
  OK(EG_extrude_dot(body, sections[0], 3, 2, REALS(0, 0, 1), NULL));
  NEAR(volume_rate(body), 4, 1e-10);
  OK(EG_rotate(sections[0], 90, REALS(-1, 0, 0, 0, 1, 0), &body));
  OK(EG_rotate_dot(body, sections[0], 90, 180 / PI, REALS(-1, 0, 0, 0, 1, 0), NULL));
  NEAR(volume_rate(body), 4, 1e-2);
  OK(EG_ruled(3, sections, &body));
  OK(EG_ruled_dot(body, 3, sections));
  NEAR(volume_rate(body), 2, 1e-9);
  OK(EG_blend(3, sections, REALS(3, 0, 0, 1), NULL, &body));
  OK(EG_blend_dot(body, 3, sections, REALS(3, 0, 0, 1), REALS(1, 0, 0, 0), NULL, NULL));
  NEAR(volume_rate(body), 2, 1e-9);
}

void test_velocities(ego context) {
  curves(context);
  bodies(context);
}
