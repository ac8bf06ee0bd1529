/* Traversal, measures, comparisons, and edits that need no worker. */
#include "check.h"

/* A Face is made again from what getTopology gives of it, pcurves included. */
static void walls(ego context) {
  ego can, wall, surface, geom, *children, loop, face;
  int oclass, mtype, count, *senses, *ints;
  double limits[4], uv[6], uvs[4], point[18], on_edge[9], *reals;
  OK(EG_makeSolidBody(context, -CYLINDER, REALS(0, 0, 0, 0, 0, 3, 1), &can));
  wall = entity(can, FACE, 1);
  OK(EG_getTopology(wall, &surface, &oclass, &mtype, limits, &count, &children, &senses));
  CHECK(surface->mtype == CYLINDRICAL && count == 1 && senses[0] == SOUTER);
  STARTS(limits, 0, 2 * PI, 0, 3);
  OK(EG_getTopology(children[0], &geom, &oclass, &mtype, NULL, &count, &children, &senses));
  CHECK(geom == surface && mtype == CLOSED && count == 4);
  for (int k = 0; k < count; k++) {
    EQUAL(children[count + k]->oclass, PCURVE);
    OK(EG_getEdgeUVs(wall, children[k], senses[k], 2, REALS(0, 1), uvs));
    OK(EG_getEdgeUVeval(wall, children[k], senses[k], 1, uv));
    OK(EG_evaluate(children[count + k], REALS(1), point));
    STARTS(uv, uvs[2], uvs[3], point[2], point[3], 0, 0);
  }
  OK(EG_makeTopology(context, surface, LOOP, CLOSED, NULL, count, children, senses, &loop));
  OK(EG_makeTopology(context, surface, FACE, SFORWARD, NULL, 1, &loop, NULL, &face));
  OK(EG_getArea(face, NULL, point));
  NEAR(point[0], 6 * PI, 1e-10);
  OK(EG_isEquivalent(face, wall));

  /* A plane stores no pcurves, but has them. */
  ego cap = entity(can, FACE, 2), rim = child(child(cap, 0), 0), pcurve;
  OK(EG_getPCurve(cap, rim, 0, &mtype, &ints, &reals));
  CHECK(mtype == CIRCLE && ints == NULL);
  OK(EG_makeGeometry(context, PCURVE, mtype, NULL, ints, reals, &pcurve));
  EG_free(reals);
  OK(EG_evaluate(pcurve, REALS(2), point));
  OK(EG_getEdgeUV(cap, rim, 0, 2, uv));
  STARTS(point, uv[0], uv[1]);
  OK(EG_evaluate(cap, uv, point));
  OK(EG_evaluate(rim, REALS(2), on_edge));
  STARTS(point, on_edge[0], on_edge[1], on_edge[2]);
  OK(EG_inFace(cap, REALS(0.7, 0.7)));
  EQUAL(EG_inFace(cap, REALS(0.8, 0.8)), EGADS_OUTSIDE);
}

static void measures(ego context) {
  ego body = box(context, 1, 2, 3), edge = entity(body, EDGE, 5), found, *before, *after, next;
  int count, *pairs;
  double value, props[14];
  OK(EG_getMassProperties(body, props));
  STARTS(props, 6, 22, 0.5, 1, 1.5, 6.5, 0, 0, 0, 5, 0, 0, 0, 2.5);
  OK(EG_getWindingAngle(edge, 1, &value));
  NEAR(value, 270, 1e-12);
  OK(EG_getBody(edge, &found));
  CHECK(found == body && EG_indexBodyTopo(body, edge) == 5);

  OK(EG_getTopology(edge, NULL, NULL, NULL, NULL, NULL, &before, NULL));
  OK(EG_setTolerance(edge, 1e-3));
  OK(EG_getTopology(edge, NULL, NULL, NULL, NULL, NULL, &after, NULL));
  CHECK(before == after && entity(body, EDGE, 5) == edge);
  OK(EG_getTolerance(before[0], &value));
  EQUAL(value, 1e-3);
  OK(EG_tolerance(body, &value));
  EQUAL(value, 1e-3);

  OK(EG_makeSolidBody(context, BOX, REALS(1, 0, 0, 1, 2, 3), &next));
  OK(EG_matchBodyFaces(body, next, 0, &count, &pairs));
  CHECK(count == 1 && pairs[0] == 2 && pairs[1] == 1);
  EG_free(pairs);
  OK(EG_matchBodyEdges(body, next, 0, &count, NULL));
  EQUAL(count, 4);
  for (int oclass = EDGE; oclass <= FACE; oclass += FACE - EDGE)
    for (int i = 1; i <= count_of(body, oclass); i++) {
      OK(EG_attributeAdd(entity(body, oclass, i), "id", ATTRINT, 1, &i, NULL, NULL));
      OK(EG_attributeAdd(entity(next, oclass, i), "id", ATTRINT, 1, &i, NULL, NULL));
    }
  OK(EG_mapBody(body, next, "id", &found));
  OK(EG_mapBody2(body, "id", "id", next));
  CHECK(found == NULL && next->attrs == NULL);
}

static void edits(ego context) {
  ego body = box(context, 1, 2, 3), face = rectangle(context, 2, 4, 0), result, edges[6] = {0},
      sheet;
  for (int k = 0; k < 4; k++) edges[k + 1] = child(child(face, 0), 3 - k);
  ego apart = edges[5] = entity(body, EDGE, 2);
  EQUAL(EG_makeLoop(6, edges, NULL, 0, &result), 1);
  CHECK(result->mtype == CLOSED && !edges[1] && !edges[4] && edges[5] == apart);
  OK(EG_makeNmWireBody(3, EGOS(entity(body, EDGE, 1), entity(body, EDGE, 4), entity(body, EDGE, 9)),
                       0, &result));
  NEAR(area(result), 6, 1e-12);
  OK(EG_replaceFaces(body, 1, EGOS(entity(body, FACE, 1), NULL), &result));
  CHECK(result->mtype == SHEETBODY && count_of(result, FACE) == 5);
  OK(EG_makeTopology(context, NULL, BODY, FACEBODY, NULL, 1, &face, NULL, &sheet));
  EQUAL(EG_indexBodyTopo(sheet, face), 1);
  OK(EG_removeNodes(sheet, 1, EGOS(entity(sheet, NODE, 1)), &result));
  EQUAL(count_of(result, EDGE), 3);
}

void test_topology(ego context) {
  walls(context);
  measures(context);
  edits(context);
}
