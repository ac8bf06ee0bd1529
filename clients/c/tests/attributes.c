/* Attributes, through the calls and through the `attrs` of an ego. */
#include "check.h"

void test_attributes(ego context) {
  ego body = box(context, 1, 1, 1), face = entity(body, FACE, 2), copy;
  int type, length, count, secret = 7;
  const int *ints, *kept;
  const double* reals;
  const char *text, *name;

  CHECK(face->attrs == NULL);
  OK(EG_attributeAdd(face, "zone", ATTRINT, 1, INTS(42), NULL, NULL));
  OK(EG_attributeRet(face, "zone", &type, &length, &kept, &reals, &text));
  CHECK(type == ATTRINT && length == 1 && !reals && !text);
  OK(EG_attributeAdd(face, "bc", ATTRSTRING, 0, NULL, NULL, "wall"));
  OK(EG_attributeAdd(face, "mine", ATTRPTR, 0, NULL, NULL, (const char*)&secret));
  OK(EG_attributeAdd(face, "axes", ATTRCSYS, 9, NULL, REALS(1, 2, 3, 0, 2, 0, 0, 0, 5), NULL));
  EQUAL(*kept, 42);

  OK(EG_attributeGet(face, 2, &name, &type, &length, &ints, &reals, &text));
  CHECK(strcmp(name, "bc") == 0 && strcmp(text, "wall") == 0 && length == 4);
  OK(EG_attributeRet(face, "mine", &type, &length, NULL, NULL, &text));
  CHECK(type == ATTRPTR && text == (const char*)&secret);
  OK(EG_attributeRet(face, "axes", &type, &length, NULL, &reals, NULL));
  EQUAL(length, 9);
  STARTS(reals + 9, 1, 2, 3, 0, 1, 0, 0, 0, 1, 1, 0, 0);
  EQUAL(EG_attributeRet(face, "none", &type, &length, &ints, &reals, &text), EGADS_NOTFOUND);
  CHECK(length == 0 && reals == NULL);

  EQUAL(EG_attributeAddSeq(face, "zone", ATTRREAL, 2, NULL, REALS(0.5, 1.5), NULL), 2);
  OK(EG_attributeNumSeq(face, "zone", &count));
  EQUAL(count, 2);
  OK(EG_attributeRetSeq(face, "zone", 2, &type, &length, &ints, &reals, &text));
  STARTS(reals, 0.5, 1.5);
  EQUAL(EG_attributeRet(face, "zone", &type, &length, &ints, &reals, &text), EGADS_SEQUERR);
  const egAttrs* all = face->attrs;
  CHECK(all->nattrs == 5 && all->nseqs == 1 && strcmp(all->seqs[0].root, "zone") == 0);
  EQUAL(all->attrs[all->seqs[0].attrSeq[0]].vals.integer, 42);
  EQUAL(all->attrs[all->seqs[0].attrSeq[1]].vals.reals[1], 1.5);

  OK(EG_copyObject(body, NULL, &copy));
  OK(EG_attributeNum(entity(copy, FACE, 2), &count));
  EQUAL(count, 4);
  OK(EG_setFullAttrs(context, 1));
  OK(EG_attributeAdd(body, "bc", ATTRSTRING, 0, NULL, NULL, "far"));
  OK(EG_attributeDup(face, body));
  OK(EG_attributeNumSeq(body, "bc", &count));
  EQUAL(count, 2);

  EQUAL(EG_attributeAdd(face, "two words", ATTRINT, 1, INTS(1), NULL, NULL), EGADS_INDEXERR);
  EQUAL(EG_attributeAdd(face, "odd", 99, 1, INTS(1), NULL, NULL), EGADS_INDEXERR);
  EQUAL(EG_attributeAdd(face, "latin", ATTRSTRING, 0, NULL, NULL, "\xe9t\xe9"), EGADS_ATTRERR);
  OK(EG_attributeDel(face, NULL));
  CHECK(face->attrs == NULL);
}
