/* Egos as structures: their fields, identity, lifetime and copies, and the refusal of bad ones. */
#include <stddef.h>

#include "check.h"

static void layout_and_memory(void) {
  EQUAL(sizeof(egObject), 56);
  EQUAL(offsetof(egObject, topObj), 24);
  EQUAL(sizeof(egAttr) + sizeof(egAttrs) + sizeof(egAttrSeq), 24 + 32 + 24);
  int major, minor, *zeros = EG_calloc(3, sizeof(int));
  const char* kernel;
  EG_revision(&major, &minor, &kernel);
  CHECK(major == EGADSMAJOR && minor == EGADSMINOR && strlen(kernel) > 0);
  char* text = EG_reall(EG_strdup("wing"), 100);
  CHECK(strcmp(text, "wing") == 0 && zeros[2] == 0 && EG_alloc(0) == NULL);
  EG_free(text);
  EG_free(zeros);
}

static void fields(ego context) {
  ego body = box(context, 1, 2, 3), face = entity(body, FACE, 1), *faces, model, top, prev, next;
  int count, oclass, mtype;
  CHECK(context->magicnumber == MAGIC && context->oclass == CONTXT && context->next == body);
  CHECK(body->oclass == BODY && body->mtype == SOLIDBODY && body->topObj == context);
  CHECK(face->oclass == FACE && face->mtype == SREVERSE && face->topObj == body && face->blind);
  OK(EG_getBodyTopos(body, NULL, FACE, &count, &faces));
  CHECK(count == 6 && faces[0] == face && child(child(body, 0), 0) == face);
  EG_free(faces);

  OK(EG_makeTopology(context, NULL, MODEL, 0, NULL, 1, &body, NULL, &model));
  CHECK(body->topObj == model && model->next == NULL && EG_context(face) == context);
  for (ego object = context; object; object = object->next) {
    OK(EG_getInfo(object, &oclass, &mtype, &top, &prev, &next));
    CHECK(oclass == object->oclass && mtype == object->mtype);
    CHECK(prev == object->prev && next == object->next);
    CHECK(top == (object == context || object == model ? context : model));
  }
  EQUAL(EG_deleteObject(body), EGADS_REFERCE);
  OK(EG_deleteObject(model));
  CHECK(face->oclass == EMPTY && context->next == NULL);
  EQUAL(EG_getInfo(face, &oclass, &mtype, &top, &prev, &next), EGADS_EMPTY);
}

static void copies(ego context) {
  double matrix[12] = {2, 0, 0, 5, 0, 2, 0, 0, 0, 0, 2, 0}, read[12];
  ego body = box(context, 1, 2, 3), transform, copy, other, found, tess;
  OK(EG_makeTransform(context, matrix, &transform));
  OK(EG_getTransformation(transform, read));
  CHECK(memcmp(read, matrix, sizeof read) == 0);
  OK(EG_getTransform(transform, read));
  OK(EG_copyObject(body, transform, &copy));
  NEAR(volume(copy), 48, 1e-12);
  OK(EG_flipObject(entity(body, FACE, 1), &copy));
  EQUAL(copy->mtype, SFORWARD);

  OK(EG_open(&other));
  OK(EG_copyObject(body, other, &copy));
  OK(EG_getContext(copy, &found));
  CHECK(found == other && EG_outLevel(copy) == 1 && EG_outLevel(body) == 0);
  OK(EG_makeTessBody(body, REALS(9, 0, 0), &tess));
  EQUAL(EG_deleteObject(body), 1);
  OK(EG_contextCopy(copy, tess, &found));
  OK(EG_tessMassProps(found, (double[14]){0}));
  EQUAL(EG_isEquivalent(body, copy), EGADS_MIXCNTX);
  OK(EG_close(other));
}

static void refusals(ego context) {
  egObject rubbish = {0};
  ego body = box(context, 1, 1, 1), face = entity(body, FACE, 1), result = body;
  double numbers[18];
  EQUAL(EG_evaluate(NULL, REALS(0, 0), numbers), EGADS_NULLOBJ);
  EQUAL(EG_evaluate(&rubbish, REALS(0, 0), numbers), EGADS_NOTOBJ);
  EQUAL(EG_evaluate(body, REALS(0, 0), numbers), EGADS_NOTGEOM);
  EQUAL(EG_evaluate(face, NULL, numbers), EGADS_NODATA);
  EQUAL(EG_evaluate(face, REALS(NAN, 0), numbers), EGADS_RANGERR);
  CHECK(strstr(EG_errorMessage(), "EG_evaluate: parameters") != NULL);
  EQUAL(EG_makeSolidBody(body, BOX, REALS(0, 0, 0, 1, 1, 1), &result), EGADS_NOTCNTX);
  CHECK(result == NULL);
  EQUAL(EG_makeSolidBody(context, -2147483647 - 1, numbers, &result), EGADS_RANGERR);
  EQUAL(EG_makeGeometry(context, SURFACE, BSPLINE, NULL, INTS(0, 3, 1 << 30, 8, 3, 1 << 30, 8),
                        numbers, &result),
        EGADS_MALLOC);
  EQUAL(EG_makeGeometry(context, CURVE, BSPLINE, NULL, INTS(0, 3, -4, 8), numbers, &result),
        EGADS_RANGERR);
  EQUAL(EG_filletBody(body, -1, NULL, 0.1, &result, NULL), EGADS_RANGERR);
  EQUAL(EG_ruled(0, NULL, &result), EGADS_NULLOBJ);
  EQUAL(EG_loadModel(context, 0, NULL, &result), EGADS_NONAME);
  EQUAL(EG_loadModel(context, 0, scratch("absent.egads"), &result), EGADS_NOTFOUND);
  EQUAL(EG_saveModel(body, scratch("absent/box.egads")), EGADS_WRITERR);
  EQUAL(EG_objectBodyTopo(body, FACE, 7, &result), EGADS_INDEXERR);
  EQUAL(EG_close(body), EGADS_NOTCNTX);
  NEAR(volume(body), 1, 1e-12);
}

void test_objects(ego context) {
  void* pointer = &pointer;
  OK(EG_getUserPointer(context, &pointer));
  CHECK(pointer == NULL);
  OK(EG_setUserPointer(context, &pointer));
  OK(EG_getUserPointer(context, &pointer));
  CHECK(pointer == &pointer);
  OK(EG_updateThread(context));
  layout_and_memory();
  fields(context);
  copies(context);
  refusals(context);
}
