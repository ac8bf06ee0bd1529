"""Opening the samples of tests/release/samples, and listing all that they hold."""

import lzma
from pathlib import Path

import numpy as np
from servers import Raw

from egads_client import egads
from egads_client.generated import utility_pb2

SAMPLES = Path(__file__).parents[1] / "release" / "samples"
MODEL_FILES = ["model.egads", "model.egadslite"]
#: For each file, the child of the Model in model.egads that it is a tessellation of.
MESH_FILES = {"body.eto": "ball", "quads.eto": "brick", "ebody.eto": "ebody"}
#: The request id that opened the stored session. Sent again, it gives that session.
OPENING_REQUEST = "sample"


def attributes(item):
    pairs = (item.attributeGet(index + 1) for index in range(item.attributeNum()))
    return [[name, type(value).__name__, value] for name, value in pairs]


def inner_point(item):
    limits = np.reshape(item.getRange()[0], (-1, 2))
    return item.evaluate((limits @ [0.6, 0.4]).squeeze())


def mapped_grid(eface):
    """Return points all over the (u, v) map of merged Faces, which does not fill its range."""
    u, v = (np.linspace(*limits, 6)[1:-1] for limits in np.reshape(eface.getRange()[0], (2, 2)))
    places = np.reshape(np.meshgrid(u, v), (2, -1)).T
    return eface.evaluateBatch(places[eface.inFaceBatch(places)])[0]


def mesh_arrays(tess):
    names = ("index", "xyz", "t", "uv", "ptype", "pindex", "tris", "tric", "globals", "quads")
    return [[getattr(part, name, None) for name in names] for part in tess.streamTess()]


def patches(tess):
    return [[tess.getQuads(face), tess.getPatch(face, 1)] for face in tess.getTessQuads()]


ego = egads.ego
GEOMETRY = [ego.getGeometry, ego.getGeometry_dot]
TOPOLOGY = [ego.getTopology, ego.getTolerance]
QUESTIONS = {
    egads.TRANSFORM: [ego.getTransform],
    egads.TESSELLATION: [ego.statusTessBody, mesh_arrays, patches, ego.getTessGeom],
    egads.PCURVE: GEOMETRY,
    egads.CURVE: GEOMETRY,
    egads.SURFACE: GEOMETRY,
    egads.NODE: [*TOPOLOGY, ego.getGeometry_dot],
    egads.EDGE: [*TOPOLOGY, ego.getRange_dot, inner_point],
    egads.FACE: [*TOPOLOGY, inner_point],
    egads.MODEL: [ego.getTopology],
    egads.EEDGE: [ego.getTopology, ego.effectiveEdgeList, inner_point],
    egads.EFACE: [ego.getTopology, mapped_grid],
}


def contents(roots):
    """List the objects and all that they refer to, as JSON. A reference is a place in the list."""
    objects = list(roots)
    places = {item: place for place, item in enumerate(objects)}

    def plain(value):
        if isinstance(value, ego):
            if value not in places:
                places[value] = len(objects)
                objects.append(value)
            return f"object {places[value]}"
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist()
        return [plain(part) for part in value] if isinstance(value, list | tuple) else value

    def answer(question, item):
        try:
            return plain(question(item))
        except egads.EGADSError as error:
            return f"status {error.status}"

    records = []
    for item in objects:
        oclass, mtype = item.getInfo()[:2]
        questions = [attributes, *QUESTIONS.get(oclass, [ego.getTopology])]
        answers = {question.__name__: answer(question, item) for question in questions}
        records.append({"class": oclass, "type": mtype, **answers})
    return records


def named_children(model):
    return {child.attributeRet("name"): child for child in model.getTopology()[4]}


def open_file(context, name):
    """Return the Model or the tessellation in a sample."""
    if name in MODEL_FILES:
        return context.loadModel(SAMPLES / name)
    owners = named_children(context.loadModel(SAMPLES / MODEL_FILES[0]))
    return owners[MESH_FILES[name]].loadTess(SAMPLES / name)


def unpack_state(folder):
    (packed,) = SAMPLES.glob("*.redb.xz")
    (folder / packed.stem).write_bytes(lzma.decompress(packed.read_bytes()))


def resume_session(address):
    """Return a Context for the session that OPENING_REQUEST opens."""
    context = egads.Context(address)
    opened = Raw(address).call(utility_pb2.OpenRequest(), egads_request_id=OPENING_REQUEST)
    context._session._headers = (("egads-session", opened.session),)
    context.id = opened.context
    return context
