/* Wraps the installed Gmsh in the signatures of 4.9 and later, and fails on request.
     FAKE_GMSH        how it fails: abort, throw, segfault or hang
     FAKE_GMSH_START  if set, it fails while it is initialised, and otherwise while it meshes
     FAKE_GMSH_PIDS   a file that gets a line with the process id before each failure */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef double (*Callback)(int, int, double, double, double, double, void *);
static Callback callback;

static void *real(const char *name) { return dlsym(dlopen(REAL_GMSH, RTLD_NOW), name); }

static int real_is_since_49(void) { return real("gmshModelMeshGetMaxNodeTag") != NULL; }

/* The size callback as 4.8 calls it. */
static double callback_48(int dim, int tag, double x, double y, double z, void *data) { return callback(dim, tag, x, y, z, 1e22, data); }

static void fail_on_request(void) {
    const char *mode = getenv("FAKE_GMSH");
    if (!mode) return;
    FILE *pids = fopen(getenv("FAKE_GMSH_PIDS"), "a");
    fprintf(pids, "%d\n", getpid());
    fclose(pids);

    if (!strcmp(mode, "abort")) abort();
    if (!strcmp(mode, "segfault")) *(volatile int *)0 = 0;
    if (!strcmp(mode, "throw")) {
        /* std::__throw_runtime_error, of the C++ library that Gmsh has loaded. */
        void (*throw_runtime_error)(const char *) = real("_ZSt21__throw_runtime_errorPKc");
        throw_runtime_error("the cavity is not star-shaped");
    }
    signal(SIGTERM, SIG_IGN);
    for (;;) sleep(1);
}

/* Only its presence matters: it tells 4.9 from 4.8. */
void gmshModelMeshGetMaxNodeTag(size_t *tag, int *ierr) {
    *tag = 0;
    *ierr = 1;
}

void gmshInitialize(int argc, char **argv, int config, int run, int *ierr) {
    if (run != 0) abort();
    if (getenv("FAKE_GMSH_START")) fail_on_request();
    void (*initialize)(int, char **, int, int, int *) = real("gmshInitialize");
    void (*initialize_48)(int, char **, int, int *) = real("gmshInitialize");
    if (real_is_since_49()) initialize(argc, argv, config, run, ierr);
    else initialize_48(argc, argv, config, ierr);
}

void gmshModelMeshSetSizeCallback(Callback given, void *data, int *ierr) {
    void (*set)(void *, void *, int *) = real("gmshModelMeshSetSizeCallback");
    callback = given;
    set(real_is_since_49() ? (void *)given : (void *)callback_48, data, ierr);
}

void gmshModelMeshGenerate(int dim, int *ierr) {
    void (*generate)(int, int *) = real("gmshModelMeshGenerate");
    fail_on_request();
    generate(dim, ierr);
}
