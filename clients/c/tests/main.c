/* Runs the suites that are named, or all that valgrind can run, each in a Context of its own.
 * With TRAP_EXCEPTIONS set, it traps floating-point exceptions as a solver may. */
#include "check.h"

static const char* folder;

void check_near(double found, double wanted, double within, const char* text, const char* file,
                int line) {
  if (fabs(found - wanted) <= within * fmax(1, fabs(wanted))) return;
  fprintf(stderr, "%s:%d: %s is %.15g, not %.15g; last failure: %s\n", file, line, text, found,
          wanted, EG_errorMessage());
  exit(1);
}

ego box(ego context, double x, double y, double z) {
  ego body;
  OK(EG_makeSolidBody(context, BOX, REALS(0, 0, 0, x, y, z), &body));
  return body;
}

ego rectangle(ego context, double width, double depth, double height) {
  ego plane, face;
  OK(EG_makeGeometry(context, SURFACE, PLANE, NULL, NULL, REALS(0, 0, height, 1, 0, 0, 0, 1, 0),
                     &plane));
  OK(EG_makeFace(plane, SFORWARD, REALS(0, width, 0, depth), &face));
  return face;
}

ego entity(ego body, int oclass, int index) {
  ego found;
  OK(EG_objectBodyTopo(body, oclass, index, &found));
  return found;
}

ego child(ego topo, int position) {
  ego geom, *children;
  int oclass, mtype, count, *senses;
  OK(EG_getTopology(topo, &geom, &oclass, &mtype, NULL, &count, &children, &senses));
  return children[position];
}

int count_of(ego body, int oclass) {
  int count;
  OK(EG_getBodyTopos(body, NULL, oclass, &count, NULL));
  return count;
}

static double mass_property(ego topo, int position) {
  double props[14];
  OK(EG_getMassProperties(topo, props));
  return props[position];
}

double volume(ego body) { return mass_property(body, 0); }

double area(ego topo) { return mass_property(topo, 1); }

const char* scratch(const char* name) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  return path;
}

int main(int argc, char** argv) {
  const struct {
    const char* name;
    void (*run)(ego);
  } suites[] = {{"tire", test_tire},
                {"objects", test_objects},
                {"attributes", test_attributes},
                {"geometry", test_geometry},
                {"topology", test_topology},
                {"construction", test_construction},
                {"meshes", test_meshes},
                {"effective", test_effective},
                {"velocities", test_velocities},
                {"threads", test_threads},
                {"floating_point", test_floating_point},
                {"forks", test_forks}};
  /* The last two need real floating-point flags, and leave memory to their children. */
  const int unnamed_count = COUNT(suites) - 2;
  if (argc < 2) {
    fprintf(stderr, "usage: %s EMPTY_FOLDER [SUITE...]\n", argv[0]);
    return 2;
  }
  folder = argv[1];
  if (getenv("TRAP_EXCEPTIONS")) trap_exceptions();
  int passed = 0;
  for (int i = 0; i < COUNT(suites); i++) {
    int is_wanted = argc == 2 && i < unnamed_count;
    for (int k = 2; k < argc; k++) is_wanted |= strcmp(argv[k], suites[i].name) == 0;
    if (!is_wanted) continue;
    ego context;
    OK(EG_open(&context));
    EQUAL(EG_setOutLevel(context, 0), 1);
    suites[i].run(context);
    OK(EG_close(context));
    passed++;
  }
  printf("%d passed, 0 failed\n", passed);
  return passed == 0;
}
