/* The constants and structures of libegads.
 * This is an independent implementation of MIT's EGADS API. */
#ifndef EGADSTYPES_H
#define EGADSTYPES_H

#include "egadsErrors.h"

#define EGADSMAJOR 1
#define EGADSMINOR 26
#define MAGIC 98789
#define MTESSPARAM 2

/* Object classes */
#define CONTXT 0
#define TRANSFORM 1
#define TESSELLATION 2
#define NIL 3
#define EMPTY 4
#define REFERENCE 5
#define PCURVE 10
#define CURVE 11
#define SURFACE 12
#define NODE 20
#define EDGE 21
#define LOOP 22
#define FACE 23
#define SHELL 24
#define BODY 25
#define MODEL 26
#define EEDGE 31
#define ELOOPX 32
#define EFACE 33
#define ESHELL 34
#define EBODY 35

/* Curves and pcurves */
#define LINE 1
#define CIRCLE 2
#define ELLIPSE 3
#define PARABOLA 4
#define HYPERBOLA 5
#define TRIMMED 6
#define BEZIER 7
#define BSPLINE 8
#define OFFSET 9

/* Surfaces, which may also be TRIMMED, BEZIER, BSPLINE or OFFSET */
#define PLANE 1
#define SPHERICAL 2
#define CYLINDRICAL 3
#define REVOLUTION 4
#define TOROIDAL 5
#define CONICAL 10
#define EXTRUSION 11

/* Senses */
#define SREVERSE -1
#define SINNER -1
#define NOMTYPE 0
#define SFORWARD 1
#define SOUTER 1

/* Topology */
#define ONENODE 1
#define TWONODE 2
#define OPEN 3
#define CLOSED 4
#define DEGENERATE 5
#define WIREBODY 6
#define FACEBODY 7
#define SHEETBODY 8
#define SOLIDBODY 9

/* Attributes */
#define ATTRINT 1
#define ATTRREAL 2
#define ATTRSTRING 3
#define ATTRCSYS 12
#define ATTRPTR 13

/* Booleans */
#define SUBTRACTION 1
#define INTERSECTION 2
#define FUSION 3
#define SPLITTER 4

/* Primitives */
#define BOX 1
#define SPHERE 2
#define CONE 3
#define CYLINDER 4
#define TORUS 5

/* Isoclines */
#define UISO 0
#define VISO 1

/* Where a Face comes from */
#define NODEOFF 1
#define EDGEOFF 2
#define FACEDUP 3
#define FACECUT 4
#define FACEOFF 5

/* One attribute. A single number is in `vals` itself. */
typedef struct {
  char *name;
  int type;
  int length; /* of an ATTRCSYS, with the 12 numbers of its frame */
  union {
    int integer;
    int *integers;
    double real;
    double *reals;
    char *string;
  } vals;
} egAttr;

/* The attributes that share a root name. */
typedef struct {
  char *root;
  int nSeq;
  int *attrSeq; /* their positions in `attrs`, from 0 */
} egAttrSeq;

typedef struct {
  int nattrs;
  egAttr *attrs;
  int nseqs;
  egAttrSeq *seqs;
} egAttrs;

/* An object. Callers may read it, but never write it. */
typedef struct egObject {
  int magicnumber;
  short oclass; /* EMPTY once the object is deleted */
  short mtype;
  void *attrs;             /* its egAttrs, or NULL; any change of its attributes replaces them */
  void *blind;             /* private */
  struct egObject *topObj; /* its Body, EBody or Model, or else the Context */
  struct egObject *tref;   /* always NULL */
  struct egObject *prev;   /* in the list of all objects, which starts with the Context */
  struct egObject *next;
} egObject;

typedef struct egObject *ego;

#endif
