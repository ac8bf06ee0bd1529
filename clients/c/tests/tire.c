/* The Tire of MIT's talk on user-defined primitives: bottom-up, then top-down, then out to files.
 */
#include "check.h"

static const double WIDTH = 5, INNER = 8, OUTER = 12, FILLET = 2;
static const double PLATE = 0.5, PATTERN = 4, BOLT = 1;
enum { BOLTS = 5 };

static ego ring(ego context) {
  double corners[4][3] = {
      {INNER, 0, -WIDTH / 2}, {OUTER, 0, -WIDTH / 2}, {OUTER, 0, WIDTH / 2}, {INNER, 0, WIDTH / 2}};
  ego nodes[4], edges[4], line, loop, face, body;
  for (int i = 0; i < 4; i++)
    OK(EG_makeTopology(context, NULL, NODE, 0, corners[i], 0, NULL, NULL, &nodes[i]));
  for (int i = 0; i < 4; i++) {
    double *from = corners[i], *to = corners[(i + 1) % 4], range[2], foot[3];
    double data[6] = {from[0], from[1], from[2], to[0] - from[0], 0, to[2] - from[2]};
    OK(EG_makeGeometry(context, CURVE, LINE, NULL, NULL, data, &line));
    OK(EG_invEvaluate(line, from, &range[0], foot));
    OK(EG_invEvaluate(line, to, &range[1], foot));
    OK(EG_makeTopology(context, line, EDGE, TWONODE, range, 2, EGOS(nodes[i], nodes[(i + 1) % 4]),
                       NULL, &edges[i]));
  }
  OK(EG_makeTopology(context, NULL, LOOP, CLOSED, NULL, 4, edges, INTS(1, 1, 1, 1), &loop));
  OK(EG_makeFace(loop, SFORWARD, NULL, &face));
  OK(EG_rotate(face, 360, REALS(0, 0, 0, 0, 0, 1), &body));
  OK(EG_deleteObject(context));
  EQUAL(nodes[0]->oclass, EMPTY);
  return body;
}

static ego rounded(ego body) {
  ego *edges, result;
  int count, rims = 0, *map, rounds = 0;
  OK(EG_getBodyTopos(body, NULL, EDGE, &count, &edges));
  for (int i = 0; i < count; i++) {
    double bounds[6];
    OK(EG_getBoundingBox(edges[i], bounds));
    if (bounds[5] - bounds[2] < 1e-6 && bounds[3] - bounds[0] > 2 * INNER + 1)
      edges[rims++] = edges[i];
  }
  OK(EG_filletBody(body, rims, edges, FILLET, &result, &map));
  for (int i = 0; i < count_of(result, FACE); i++) rounds += map[2 * i] == EDGEOFF;
  EQUAL(rounds, rims);
  EG_free(edges);
  EG_free(map);
  OK(EG_deleteObject(body));
  return result;
}

/* Uses up its source. */
static ego with_disc(ego context, ego source, int operation, double radius, double x, double y) {
  ego disc, model;
  OK(EG_makeSolidBody(context, CYLINDER, REALS(x, y, -PLATE / 2, x, y, PLATE / 2, radius), &disc));
  OK(EG_generalBoolean(source, disc, operation, 0, &model));
  OK(EG_deleteObject(disc));
  OK(EG_deleteObject(source));
  return model;
}

/* By Pappus, each shoulder lacks its corner's area times the way of that area's centroid. */
static double tire_volume(void) {
  double corner = (1 - PI / 4) * FILLET * FILLET, inset = FILLET * (10 - 3 * PI) / (12 - 3 * PI);
  return PI * (OUTER * OUTER - INNER * INNER) * WIDTH - 2 * corner * 2 * PI * (OUTER - inset) +
         PI * (INNER * INNER - BOLTS * BOLT * BOLT) * PLATE;
}

/* On a closed mesh, V - F / 2 is 2 - 2 * genus. */
static void check_mesh(ego body) {
  ego tess, source;
  int state, vertices, triangles = 0;
  OK(EG_makeTessBody(body, REALS(2, 0.05, 25), &tess));
  OK(EG_statusTessBody(tess, &source, &state, &vertices));
  for (int face = 1; face <= count_of(body, FACE); face++) {
    int count;
    OK(EG_getTessFace(tess, face, NULL, NULL, NULL, NULL, NULL, &count, NULL, NULL));
    triangles += count;
  }
  EQUAL(vertices - triangles / 2.0, 2 - 2 * BOLTS);
  OK(EG_deleteObject(tess));
}

void test_tire(ego context) {
  ego model = with_disc(context, rounded(ring(context)), FUSION, (INNER + OUTER) / 2, 0, 0), again;
  for (int i = 0; i < BOLTS; i++) {
    double angle = 2 * PI * i / BOLTS;
    model =
        with_disc(context, model, SUBTRACTION, BOLT, PATTERN * cos(angle), PATTERN * sin(angle));
  }
  ego tire = child(model, 0);
  EQUAL(tire->mtype, SOLIDBODY);
  NEAR(volume(tire), tire_volume(), 1e-8);
  OK(EG_inTopology(tire, REALS(0, 0, 0)));
  EQUAL(EG_inTopology(tire, REALS(PATTERN, 0, 0)), EGADS_OUTSIDE);
  check_mesh(tire);

  const char* names[] = {"tire.egads", "tire.step"};
  for (int i = 0; i < COUNT(names); i++) {
    OK(EG_saveModel(model, scratch(names[i])));
    EQUAL(EG_saveModel(model, scratch(names[i])), EGADS_EXISTS);
    OK(EG_loadModel(context, 0, scratch(names[i]), &again));
    NEAR(volume(child(again, 0)), tire_volume(), 1e-7);
    OK(EG_deleteObject(again));
  }

  size_t size;
  char* stream;
  OK(EG_exportModel(model, &size, &stream));
  OK(EG_importModel(context, size, stream, &again));
  EQUAL(count_of(child(again, 0), EDGE), count_of(tire, EDGE));
  EQUAL(EG_importModel(context, size / 2, stream, &again), EGADS_READERR);
  /* EGADSlite loads a stream from a file of any name. */
  FILE* file = fopen(scratch("tire.lite"), "wb");
  CHECK(file && fwrite(stream, 1, size, file) == size && fclose(file) == 0);
  OK(EG_loadModel(context, 0, scratch("tire.lite"), &again));
  NEAR(volume(child(again, 0)), tire_volume(), 1e-7);
  EG_free(stream);
}
