/* Forked children use the library, and leave their parent's session and workers alone. */
#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

/* A child that hangs is ended after so many seconds. */
enum { PATIENCE = 60, BUSY_THREADS = 2, FORKS_AMID_CALLS = 20 };
static ego parent, ball;
static atomic_int is_done;

static void in_child(void (*work)(void)) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    alarm(PATIENCE);
    work();
    exit(0);
  }
  EQUAL(waitpid(child, &status, 0), child);
  EQUAL(status, 0);
}

static ego make_ball(ego context) {
  ego made;
  OK(EG_makeSolidBody(context, SPHERE, REALS(0, 0, 0, 1), &made));
  return made;
}

/* These take locks that the whole process shares, and have parallel loops. */
static void query(ego body) {
  double uv[2], foot[3];
  NEAR(volume(body), 4 * PI / 3, 1e-9);
  OK(EG_invEvaluate(entity(body, FACE, 1), REALS(0, 0, 2), uv, foot));
  STARTS(foot, 0, 0, 1);
}

static void mesh(ego body) {
  ego tess;
  double props[14];
  OK(EG_makeTessBody(body, REALS(0.2, 0, 0), &tess));
  OK(EG_tessMassProps(tess, props));
  NEAR(props[0], 4 * PI / 3, 0.02);
  OK(EG_deleteObject(tess));
}

/* This needs a worker. */
static void cut(ego body) {
  ego model;
  OK(EG_solidBoolean(body, box(EG_context(body), 2, 2, 2), INTERSECTION, &model));
  NEAR(volume(child(model, 0)), PI / 6, 1e-7);
}

static void use_everything(ego body) {
  query(body);
  mesh(body);
  cut(body);
}

static void* query_on_thread(void* body) {
  query(body);
  return NULL;
}

static void use_new_context(void) {
  ego context, copy;
  pthread_t thread;
  OK(EG_open(&context));
  use_everything(make_ball(context));
  OK(EG_contextCopy(context, ball, &copy));
  OK(pthread_create(&thread, NULL, query_on_thread, copy));
  OK(pthread_join(thread, NULL));
  OK(EG_close(context));
}

static void use_inherited_context(void) {
  ego tess;
  query(ball);
  if (getenv("EGADS_SERVER")) {
    EQUAL(EG_makeTessBody(ball, REALS(0.2, 0, 0), &tess), EGADS_CNTXTHRD);
    CHECK(strstr(EG_errorMessage(), "forked") != NULL);
  } else {
    use_everything(ball);
  }
  OK(EG_close(parent));
}

static void close_inherited_context(void) { OK(EG_close(parent)); }

static void fork_again(void) {
  use_new_context();
  in_child(use_new_context);
  use_new_context();
}

static void query_and_mesh(void) {
  ego context;
  query(ball);
  OK(EG_open(&context));
  mesh(make_ball(context));
  OK(EG_close(context));
}

static void* keep_busy(void* unused) {
  while (!is_done) {
    query(ball);
    mesh(ball);
  }
  return unused;
}

void test_forks(ego context) {
  parent = context;
  ball = make_ball(context);
  use_everything(ball);
  void (*works[])(void) = {use_new_context, use_inherited_context, close_inherited_context,
                           fork_again};
  for (int i = 0; i < COUNT(works); i++) {
    in_child(works[i]);
    /* The worker is the only other child, so this would find it if it had been killed. */
    CHECK(waitpid(-1, NULL, WNOHANG) <= 0);
    use_everything(ball);
  }

  pthread_t threads[BUSY_THREADS];
  for (int i = 0; i < BUSY_THREADS; i++) OK(pthread_create(&threads[i], NULL, keep_busy, NULL));
  for (int i = 0; i < FORKS_AMID_CALLS; i++) in_child(query_and_mesh);
  is_done = 1;
  for (int i = 0; i < BUSY_THREADS; i++) OK(pthread_join(threads[i], NULL));
}
