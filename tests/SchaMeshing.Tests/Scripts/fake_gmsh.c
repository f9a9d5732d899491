/* Wraps the installed Gmsh in the signatures of 4.9 and later. FAKE_GMSH=abort or hang makes meshing fail that way,
   after it has written the process id to the file FAKE_GMSH_PID. */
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

static double adapt(int dim, int tag, double x, double y, double z, void *data) { return callback(dim, tag, x, y, z, 1e22, data); }

void gmshModelMeshGetMaxNodeTag(size_t *tag, int *ierr) { *tag = 0; *ierr = 1; }

void gmshInitialize(int argc, char **argv, int config, int run, int *ierr) {
    if (run != 0) abort();
    if (real("gmshModelMeshGetMaxNodeTag")) ((void (*)(int, char **, int, int, int *))real("gmshInitialize"))(argc, argv, config, run, ierr);
    else ((void (*)(int, char **, int, int *))real("gmshInitialize"))(argc, argv, config, ierr);
}

void gmshModelMeshSetSizeCallback(Callback given, void *data, int *ierr) {
    callback = given;
    ((void (*)(void *, void *, int *))real("gmshModelMeshSetSizeCallback"))(real("gmshModelMeshGetMaxNodeTag") ? (void *)given : (void *)adapt, data, ierr);
}

void gmshModelMeshGenerate(int dim, int *ierr) {
    const char *mode = getenv("FAKE_GMSH");
    if (mode) {
        FILE *file = fopen(getenv("FAKE_GMSH_PID"), "w");
        fprintf(file, "%d\n", getpid());
        fclose(file);
        if (!strcmp(mode, "abort")) abort();
        signal(SIGTERM, SIG_IGN);
        for (;;) sleep(1);
    }
    ((void (*)(int, int *))real("gmshModelMeshGenerate"))(dim, ierr);
}
