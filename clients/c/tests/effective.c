/* The two walls of a cylinder as one EFace. */
#include "check.h"

/* Each vertex of the EFace lies where its Face says, and in the triangle that effectiveTri names.
 */
static void places(ego can, ego base, ego ebody, ego eface) {
  ego tess, face;
  int npts, index = EG_indexBodyTopo(ebody, eface), source, triangle;
  const double *xyzs, *euvs;
  OK(EG_makeTessBody(ebody, REALS(0.8, 0.05, 30), &tess));
  OK(EG_getTessFace(tess, index, &npts, &xyzs, &euvs, NULL, NULL, NULL, NULL, NULL));
  ego* faces = EG_alloc(npts * sizeof(ego));
  double *uvs = EG_alloc(2 * sizeof(double) * npts), uv[2], weights[3], point[18];
  OK(EG_getTessEFace(tess, index, faces, uvs));
  for (int i = 0; i < npts; i++) {
    double place[2] = {euvs[2 * i], euvs[2 * i + 1]}, near[3] = {0};
    OK(EG_effectiveMap(eface, place, &face, uv));
    CHECK(face == faces[i] && uv[0] == uvs[2 * i] && uv[1] == uvs[2 * i + 1]);
    OK(EG_evaluate(eface, place, point));
    NEAR(hypot(point[0], point[1]), 1, 1e-6);
    OK(EG_effectiveTri(eface, place, &source, &triangle, weights));
    CHECK(entity(can, FACE, source) == face);
    const double* corners;
    const int* tris;
    OK(EG_getTessFace(base, source, NULL, &corners, NULL, NULL, NULL, NULL, &tris, NULL));
    for (int k = 0; k < 9; k++)
      near[k % 3] += weights[k / 3] * corners[3 * tris[3 * triangle - 3 + k / 3] - 3 + k % 3];
    NEAR(hypot(hypot(near[0] - point[0], near[1] - point[1]), near[2] - point[2]), 0, 0.05);
  }
  EG_free(faces);
  EG_free(uvs);
}

void test_effective(ego context) {
  ego can, base, ebody, eface, source, *edges, *efaces;
  int count, *senses;
  double* starts;
  OK(EG_makeSolidBody(context, CYLINDER, REALS(0, 0, 0, 0, 0, 2, 1), &can));
  OK(EG_makeTessBody(can, REALS(0.5, 0.02, 20), &base));
  OK(EG_initEBody(base, 5, &ebody));
  ego half = entity(ebody, EFACE, 1), cap = entity(ebody, EFACE, 3);
  OK(EG_makeEFace(ebody, 2, EGOS(entity(can, FACE, 1), entity(can, FACE, 2)), &eface));
  CHECK(eface->oclass == EFACE && eface->topObj == ebody && half->oclass == EMPTY);
  OK(EG_finishEBody(ebody));
  OK(EG_getTopology(ebody, &source, NULL, NULL, NULL, NULL, NULL, NULL));
  CHECK(source == can && count_of(ebody, EFACE) == 3);
  NEAR(area(eface), 4 * PI, 1e-9);

  OK(EG_effectiveEdgeList(child(child(cap, 0), 0), &count, &edges, &senses, &starts));
  CHECK(count == 2 && edges[0]->oclass == EDGE && abs(senses[1]) == 1);
  NEAR(starts[1] - starts[0], PI, 1e-12);
  EG_free(edges);
  EG_free(senses);
  EG_free(starts);
  places(can, base, ebody, eface);

  for (int i = 1; i <= 2; i++)
    OK(EG_attributeAdd(entity(can, FACE, i), "group", ATTRSTRING, 0, NULL, NULL, "wall"));
  OK(EG_initEBody(base, 5, &ebody));
  OK(EG_makeAttrEFaces(ebody, "group", &count, &efaces));
  EQUAL(count, 1);
  NEAR(area(efaces[0]), 4 * PI, 1e-9);
  EG_free(efaces);
}
