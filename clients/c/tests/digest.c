/* Prints a hash of every bit that queries give on each model. The library must print the same with
 * a server as without. Usage: digest MODEL... */
#include <stdint.h>

#include "egads.h"

static uint64_t hash;

static void add(const void* data, size_t bytes) {
  for (size_t k = 0; k < bytes; k++)
    hash = (hash ^ ((const unsigned char*)data)[k]) * 0x100000001b3u;
}

static void add_status(int status) { add(&status, sizeof status); }

static void add_attributes(ego object) {
  int count, type, length;
  const int* ints;
  const double* reals;
  const char *name, *text;
  EG_attributeNum(object, &count);
  for (int i = 1; i <= count; i++) {
    add_status(EG_attributeGet(object, i, &name, &type, &length, &ints, &reals, &text));
    add(ints, ints ? length * sizeof *ints : 0);
    add(reals, reals ? (length + 12 * (type == ATTRCSYS)) * sizeof *reals : 0);
    add(text, text ? length : 0);
  }
}

static void add_shape(ego shape) {
  double range[4] = {0}, numbers[18] = {0}, bend[8] = {0}, foot[3] = {0};
  int has_two = shape->oclass == FACE || shape->oclass == EFACE;
  add_status(EG_getRange(shape, range, NULL));
  for (double share = 0.13; share < 1; share += 0.37) {
    double at[2] = {range[0] + share * (range[1] - range[0]),
                    range[3] - share * (range[3] - range[2])};
    add_status(EG_evaluate(shape, at, numbers));
    add_status(EG_curvature(shape, at, bend));
    add_status(has_two ? EG_inFace(shape, at) : 0);
    numbers[0] += 0.01 * numbers[5];
    add_status(EG_invEvaluate(shape, numbers, at, foot));
    add(numbers, sizeof numbers), add(bend, sizeof bend), add(foot, sizeof foot),
        add(at, sizeof at);
  }
}

static void add_object(ego object) {
  ego body, *children;
  int nints, nreals, count, *ints, *senses;
  double limits[4] = {0}, *reals, tolerance = 0;
  add_status(object->oclass * 100 + object->mtype);
  add_attributes(object);
  if (object->oclass >= PCURVE && object->oclass <= SURFACE) {
    EG_getGeometryLen(object, &nints, &nreals);
    add_status(EG_getGeometry(object, NULL, NULL, NULL, &ints, &reals));
    add(ints, nints * sizeof *ints), add(reals, nreals * sizeof *reals);
    EG_free(ints), EG_free(reals);
  }
  if (object->oclass < NODE) return;
  add_status(EG_getTopology(object, NULL, NULL, NULL, limits, &count, &children, &senses));
  add_status(EG_getTolerance(object, &tolerance));
  add(limits, sizeof limits), add(senses, senses ? count * sizeof *senses : 0),
      add(&tolerance, sizeof tolerance);
  EG_getBody(object, &body);
  for (int k = 0; body && k < count; k++) add_status(EG_indexBodyTopo(body, children[k]));
  if (object->oclass % 10 == EDGE % 10 || object->oclass % 10 == FACE % 10) add_shape(object);
}

static void add_body(ego body) {
  ego tess;
  double box[6], xyz[3], params[3] = {0, 0, 30};
  int count = 0, type, index;
  add_status(EG_getBoundingBox(body, box));
  add(box, sizeof box);
  for (int k = 0; k < 3; k++) {
    xyz[k] = 0.47 * box[k] + 0.53 * box[k + 3];
    params[1] += 0.002 * (box[k + 3] - box[k]);
  }
  add_status(EG_inTopology(body, xyz));
  add_status(EG_makeTessBody(body, params, &tess));
  add_status(EG_statusTessBody(tess, NULL, NULL, &count));
  for (int i = 1; i <= count; i++) {
    add_status(EG_getGlobal(tess, i, &type, &index, xyz));
    add_status(type), add_status(index), add(xyz, sizeof xyz);
  }
}

int main(int argc, char** argv) {
  for (int i = 1; i < argc; i++) {
    ego context, model;
    int objects = 0;
    if (EG_open(&context) != EGADS_SUCCESS || EG_setOutLevel(context, 0) < 0 ||
        EG_loadModel(context, 0, argv[i], &model) != EGADS_SUCCESS) {
      fprintf(stderr, "%s: %s\n", argv[i], EG_errorMessage());
      return 1;
    }
    hash = 0xcbf29ce484222325u;
    for (ego object = context; object; object = object->next, objects++) {
      add_object(object);
      if (object->oclass == BODY || object->oclass == EBODY) add_body(object);
    }
    printf("%016llx %6d objects %s\n", (unsigned long long)hash, objects, argv[i]);
    EG_close(context);
  }
  return 0;
}
