/* Checks that end the test with the line at fault, and what several suites share. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <string.h>

#include "egads.h"
#include "egads_dot.h"

#define PI 3.14159265358979323846
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define REALS(...) ((double[]){__VA_ARGS__})
#define INTS(...) ((int[]){__VA_ARGS__})
#define EGOS(...) ((ego[]){__VA_ARGS__})

#define CHECK(condition) check_near(!(condition), 0, 0, #condition, __FILE__, __LINE__)
#define EQUAL(found, wanted) check_near(found, wanted, 0, #found, __FILE__, __LINE__)
#define NEAR(found, wanted, within) check_near(found, wanted, within, #found, __FILE__, __LINE__)
#define OK(call) EQUAL(call, EGADS_SUCCESS)
/* The first numbers of an array are the ones that follow. */
#define STARTS(found, ...)                               \
  for (int k_ = 0; k_ < COUNT(REALS(__VA_ARGS__)); k_++) \
  NEAR((found)[k_], REALS(__VA_ARGS__)[k_], 1e-9)

void check_near(double found, double wanted, double within, const char* text, const char* file,
                int line);

ego box(ego context, double x, double y, double z);
/* A flat Face along the axes at a height, from the origin to (width, depth). */
ego rectangle(ego context, double width, double depth, double height);
ego entity(ego body, int oclass, int index);
ego child(ego topo, int position);
int count_of(ego body, int oclass);
double volume(ego body);
double area(ego topo);
/* A name in a folder that is the test's own. It lasts until the next call. */
const char* scratch(const char* name);
/* From now on, an invalid operation, a division by zero or an overflow ends the process. */
void trap_exceptions(void);

void test_tire(ego context);
void test_objects(ego context);
void test_attributes(ego context);
void test_geometry(ego context);
void test_topology(ego context);
void test_construction(ego context);
void test_meshes(ego context);
void test_effective(ego context);
void test_velocities(ego context);
void test_threads(ego context);
void test_floating_point(ego context);
void test_forks(ego context);

#endif
