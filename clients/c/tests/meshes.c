/* Reading, editing, supplying and moving meshes. */
#include "check.h"

static double mesh_volume(ego tess) {
  double props[14];
  OK(EG_tessMassProps(tess, props));
  return props[0];
}

static void numbering(ego tess) {
  int npts, ntris, nloops, global, type, index, found;
  const int *ptype, *pindex, *tris, *ends;
  const double *xyzs, *uvs;
  double xyz[3], weights[3];
  OK(EG_getTessFace(tess, 3, &npts, &xyzs, &uvs, &ptype, &pindex, &ntris, &tris, NULL));
  OK(EG_getTessLoops(tess, 3, &nloops, &ends));
  EQUAL(ntris, 2 * npts - ends[0] - 2);
  for (int i = 0; i < npts; i++) {
    OK(EG_localToGlobal(tess, 3, i + 1, &global));
    OK(EG_getGlobal(tess, global, &type, &index, xyz));
    CHECK(memcmp(xyz, xyzs + 3 * i, sizeof xyz) == 0);
    CHECK(i < ends[0] ? type == ptype[i] && index == pindex[i] : type == -1 - i && index == 3);
  }
  double middle[2] = {0};
  for (int k = 0; k < 6; k++) middle[k % 2] += uvs[2 * (tris[3 + k / 2] - 1) + k % 2] / 3;
  OK(EG_locateTessBody(tess, 1, INTS(3), middle, &found, weights));
  EQUAL(found, 2);
  STARTS(weights, 1 / 3.0, 1 / 3.0, 1 / 3.0);
  OK(EG_locateTessBody(tess, 1, INTS(3), middle, NULL, xyz));
  EQUAL(xyz[1], 0);
}

/* What was read of the old mesh stays readable while the new one is set from it. */
static void supplied(ego body, ego tess) {
  ego own, source;
  int state, npts, ntris;
  const int* tris;
  const double *xyzs, *params, *again;
  OK(EG_initTessBody(body, &own));
  for (int edge = 1; edge <= 12; edge++) {
    OK(EG_getTessEdge(tess, edge, &npts, &xyzs, &params));
    OK(EG_setTessEdge(own, edge, npts, xyzs, params));
  }
  OK(EG_getTessEdge(own, 12, &npts, &again, NULL));
  EQUAL(EG_statusTessBody(own, &source, &state, &npts), EGADS_OUTSIDE);
  CHECK(source == body && state == 0);
  OK(EG_finishTess(own, REALS(0.5, 0, 0)));
  NEAR(mesh_volume(own), 6, 1e-12);
  STARTS(again, xyzs[0], xyzs[1], xyzs[2]);

  OK(EG_getTessFace(own, 1, &npts, &xyzs, &params, NULL, NULL, &ntris, &tris, NULL));
  OK(EG_openTessBody(own));
  OK(EG_setTessFace(own, 1, npts, xyzs, params, ntris, tris));
  OK(EG_statusTessBody(own, &source, &state, &npts));
  CHECK(state == 1 && xyzs[0] == 0);
}

static void edits(ego body, ego tess) {
  int before, after;
  const double* ts;
  OK(EG_getTessEdge(tess, 1, &before, NULL, &ts));
  double step = ts[1];
  OK(EG_insertEdgeVerts(tess, 1, 1, 2, REALS(step / 3, step / 2)));
  OK(EG_deleteEdgeVert(tess, 1, 2, 1));
  OK(EG_moveEdgeVert(tess, 1, 2, step / 4));
  OK(EG_getTessEdge(tess, 1, &after, NULL, &ts));
  CHECK(after == before + 1 && ts[1] == step / 4);
  OK(EG_remakeTess(tess, 1, EGOS(entity(body, EDGE, 1)), REALS(0.11, 0, 0)));
  OK(EG_getTessEdge(tess, 1, &after, NULL, NULL));
  CHECK(after > 3 / 0.11);
  NEAR(mesh_volume(tess), 6, 1e-12);
}

static void moved(ego context, ego body, ego tess) {
  ego result, source;
  int state, count;
  OK(EG_mapTessBody(tess, box(context, 2, 2, 3), &result));
  NEAR(mesh_volume(result), 12, 1e-12);
  OK(EG_statusTessBody(tess, &source, &state, &count));
  double* doubling = EG_alloc(3 * sizeof(double) * count);
  for (int i = 0; i < count; i++) OK(EG_getGlobal(tess, i + 1, NULL, NULL, doubling + 3 * i));
  OK(EG_copyObject(tess, doubling, &result));
  EG_free(doubling);
  OK(EG_statusTessBody(result, &source, &state, &count));
  EQUAL(state, 2);
  NEAR(mesh_volume(result), 48, 1e-12);
  OK(EG_saveTess(tess, scratch("box.eto")));
  OK(EG_loadTess(body, scratch("box.eto"), &result));
  NEAR(mesh_volume(result), 6, 1e-12);

  ego model, *children;
  OK(EG_copyObject(body, NULL, &source));
  OK(EG_copyObject(tess, source, &result));
  OK(EG_makeTopology(context, NULL, MODEL, 2, NULL, 1, EGOS(source, result), NULL, &model));
  OK(EG_getTopology(model, NULL, NULL, &state, NULL, &count, &children, NULL));
  CHECK(state == 2 && count == 1 && children[1] == result);
}

static void quads(ego body, ego tess) {
  ego result;
  int count, *faces, npts, nu, nv, sizes[2];
  const int* vertices;
  const double* xyzs;
  double* samples;
  OK(EG_quadTess(tess, &result));
  NEAR(mesh_volume(result), 6, 1e-12);
  OK(EG_makeQuads(tess, REALS(0, 0, 0), 6));
  OK(EG_getTessQuads(tess, &count, &faces));
  CHECK(count == 1 && faces[0] == 6);
  EG_free(faces);
  OK(EG_getQuads(tess, 6, &npts, &xyzs, NULL, NULL, NULL, &count));
  OK(EG_getPatch(tess, 6, 1, &nu, &nv, &vertices, NULL));
  CHECK(count == 1 && nu * nv == npts && xyzs[3 * vertices[npts - 1] - 1] == 3);

  ego line;
  OK(EG_getTopology(entity(body, EDGE, 1), &line, NULL, NULL, NULL, NULL, NULL, NULL));
  OK(EG_makeTessGeom(line, REALS(0, 3), INTS(4), &result));
  OK(EG_getTessGeom(result, sizes, &samples));
  CHECK(sizes[0] == 4 && sizes[1] == 0);
  STARTS(samples, 0, 0, 0, 0, 0, 1);
}

static void poles(ego context) {
  ego ball, tess;
  int global;
  OK(EG_makeSolidBody(context, -SPHERE, REALS(0, 0, 0, 1), &ball));
  OK(EG_makeTessBody(ball, REALS(1, 0, 0), &tess));
  for (int i = 1; i <= 3; i++)
    EQUAL(EG_localToGlobal(tess, -i, 1, &global),
          entity(ball, EDGE, i)->mtype == DEGENERATE ? EGADS_DEGEN : 0);
}

void test_meshes(ego context) {
  ego body = box(context, 1, 2, 3), tess;
  double old;
  OK(EG_setTessParam(context, 1, 1e-3, &old));
  OK(EG_setTessParam(context, 1, 0, &old));
  EQUAL(old, 1e-3);
  OK(EG_makeTessBody(body, REALS(0.5, 0, 0), &tess));
  numbering(tess);
  poles(context);
  supplied(body, tess);
  moved(context, body, tess);
  quads(body, tess);
  edits(body, tess);
}
