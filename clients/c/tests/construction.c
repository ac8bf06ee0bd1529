/* Each way to make a Body from others, against its volume or area. */
#include "check.h"

static void booleans(ego context) {
  ego body = box(context, 2, 2, 2), tool, model, result, *pairs;
  int count;
  OK(EG_makeSolidBody(context, SPHERE, REALS(1, 1, 2, 0.5), &tool));
  OK(EG_solidBoolean(body, tool, SUBTRACTION, &model));
  NEAR(volume(child(model, 0)), 8 - PI / 12, 1e-8);
  OK(EG_intersection(body, tool, &count, &pairs, &model));
  CHECK(count > 0 && pairs[0] == entity(body, FACE, 6));
  NEAR(area(child(model, 0)), PI, 1e-7);
  OK(EG_imprintBody(body, count, pairs, &result));
  EQUAL(count_of(result, FACE), 7);
  EG_free(pairs);

  ego faces[6], sheets[2];
  for (int i = 0; i < 6; i++) OK(EG_copyObject(entity(body, FACE, i + 1), NULL, &faces[i]));
  OK(EG_sewFaces(6, faces, 0, 0, &model));
  NEAR(volume(child(model, 0)), 8, 1e-10);
  for (int i = 0; i < 2; i++)
    OK(EG_makeTopology(context, NULL, BODY, FACEBODY, NULL, 1, &faces[2 * i], NULL, &sheets[i]));
  OK(EG_fuseSheets(sheets[0], sheets[1], &result));
  EQUAL(count_of(result, EDGE), 7);
}

static void features(ego context) {
  ego body = box(context, 2, 2, 2), side = entity(body, FACE, 1), edge = child(child(side, 0), 0),
      result;
  int* map;
  OK(EG_chamferBody(body, 1, &edge, &side, 0.5, 0.25, &result, &map));
  NEAR(volume(result), 8 - 0.125, 1e-9);
  EG_free(map);
  OK(EG_hollowBody(body, 1, &side, 0.25, 1, &result, &map));
  NEAR(volume(result), 8 - 1.5 * 1.5 * 1.75, 1e-9);
  EG_free(map);
  OK(EG_makeFace(rectangle(context, 2, 4, 0), SFORWARD, REALS(0.5, 0), &result));
  NEAR(area(result), 8 - 3, 1e-9);
}

static void sweeps(ego context) {
  ego sections[3] = {rectangle(context, 2, 1, 0), rectangle(context, 2, 1, 1),
                     rectangle(context, 2, 1, 3)},
      result;
  OK(EG_extrude(sections[0], 3, REALS(0, 0, 2), &result));
  NEAR(volume(result), 6, 1e-10);
  OK(EG_sweep(sections[0], entity(box(context, 1, 1, 4), EDGE, 1), 0, &result));
  NEAR(volume(result), 8, 1e-8);
  OK(EG_loft(3, sections, 3, &result));
  NEAR(volume(result), 6, 1e-8);
  OK(EG_ruled(3, sections, &result));
  NEAR(volume(result), 6, 1e-10);
  OK(EG_blend(3, sections, REALS(3, 0, 0, 1), NULL, &result));
  NEAR(volume(result), 6, 1e-10);
  OK(EG_makeSolidBody(context, CONE, REALS(0, 0, 3, 0, 0, 0, 2), &result));
  NEAR(volume(result), 4 * PI, 1e-9);
  OK(EG_makeSolidBody(context, TORUS, REALS(0, 0, 0, 0, 0, 1, 3, 1), &result));
  NEAR(volume(result), 6 * PI * PI, 1e-9);
}

void test_construction(ego context) {
  booleans(context);
  features(context);
  sweeps(context);
}
