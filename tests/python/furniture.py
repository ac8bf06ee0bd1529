"""A session with every kind of object, and all that can be seen of one."""

import contextlib

import numpy as np
from meshes import faces_of
from shapes import ORIGIN, X, Z, box, model_of, random_spline

from egads_client import egads

LIMITS = [1, 0.1, 30]


def furnish(context):
    """Return the objects by name, which each also has as an attribute."""
    context.setTessParam(1, 1e-3)
    brick, own = box(context, ORIGIN, (1, 2, 3)), {}
    brick.makeSolidBody_dot(egads.BOX, [0, 0, 0, 1, 2, 3], [0, 0, 0, 1, 0, 0])
    brick.objectBodyTopo(egads.FACE, 2).attributeAdd("patch", [1.5, 1 / 3])
    own["brick"], own["mesh"] = brick, brick.makeTessBody(LIMITS)
    own["mesh"].makeQuads([0, 0, 0], 1)
    own["quads"], own["unfinished"] = own["mesh"].quadTess(), brick.initTessBody()
    own["unfinished"].setTessEdge(3, *own["mesh"].getTessEdge(3))
    own["drum"] = context.makeSolidBody(egads.CYLINDER, [ORIGIN, Z, 1])
    for name in ("ebody", "draft"):
        own[name] = own["drum"].makeTessBody(LIMITS).initEBody(5)
        faces = own["drum"].getBodyTopos(egads.FACE)
        own[name].makeEFace([f for f in faces if f.getTopology()[2].getInfo()[1] != egads.PLANE])
    own["ebody"].finishEBody()
    own["emesh"] = own["ebody"].makeTessBody(LIMITS)
    own["spline"] = random_spline(context, 1)
    own["trimmed"] = context.makeGeometry(
        egads.CURVE, egads.TRIMMED, [0.2, 0.7], geom=own["spline"]
    )
    own["grid"] = own["spline"].makeTessGeom([0, 1], [5])
    own["move"] = context.makeTransform(np.c_[np.eye(3), X])
    own["model"] = model_of(context, brick.copyObject(own["move"]))
    box(context, X, (1, 1, 1)).deleteObject()
    for name, item in own.items():
        with contextlib.suppress(egads.EGADSError):
            item.attributeAdd("name", name)
    return own


def everything(context):
    item = context.getInfo()[4]
    while item is not None:
        yield item
        item = item.getInfo()[4]


QUESTIONS = [
    lambda item: item.getInfo(),
    lambda item: [item.attributeGet(n + 1) for n in range(item.attributeNum())],
    lambda item: item.getGeometry(),
    lambda item: item.getTopology(),
    lambda item: item.getTransform(),
    lambda item: item.getGeometry_dot(),
    lambda item: item.getTolerance(),
    lambda item: item.evaluate([0.3, 0.4] if item.getInfo()[0] in SHEETS else 0.3),
    lambda item: item.statusTessBody(),
    lambda item: item.getTessEdge(3),
    lambda item: [[np.asarray(v).tolist() for v in vars(f).values()] for f in faces_of(item)],
    lambda item: item.getQuads(1),
    lambda item: item.getTessGeom(),
]
SHEETS = (egads.SURFACE, egads.FACE, egads.EFACE)


def portrait(context):
    def answer(question, item):
        try:
            return repr(question(item))
        except egads.EGADSError as error:
            return error.status

    return [[answer(question, item) for question in QUESTIONS] for item in everything(context)]
