"""Write tests/release/samples with the command of a release, and record what it reads from them.

Usage: PYTHONPATH=tests/python python tests/release/write_samples.py RELEASED_COMMAND
Never replace a sample with one from a later build: users still have files like the old one.
"""

import json
import lzma
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import stored
from conftest import running_server
from furniture import LIMITS, furnish
from shapes import ORIGIN, X, Z, body_of, box, model_of, random_spline, ring, square

from egads_client import egads


def bodies(context):
    """Return Bodies of each kind by name, with most kinds of geometry among them."""
    spline = random_spline(context, 2)
    ends = [context.makeTopology(egads.NODE, reals=spline.evaluate(t)[0]) for t in (0, 0.2)]
    edge = context.makeTopology(egads.EDGE, egads.TWONODE, spline, [0, 0.2], ends)
    wire = context.makeTopology(egads.LOOP, egads.OPEN, children=[edge], senses=[1])
    sections = [ring(context, (0, 0, height), radius) for height, radius in enumerate((1, 2, 1))]
    return {
        "wire": body_of(context, wire),
        "plate": body_of(context, square(context, 0, 2).makeFace(egads.SFORWARD)),
        "extruded": wire.extrude(1, Z),
        "revolved": wire.rotate(40, [(9, 0, 0), Z]),
        "loft": egads.blend(sections),
        "brick": box(context, ORIGIN, (1, 2, 3)),
        "drum": context.makeSolidBody(egads.CYLINDER, [ORIGIN, Z, 1]),
        "ball": context.makeSolidBody(egads.SPHERE, [ORIGIN, 1]),
        "cone": context.makeSolidBody(egads.CONE, [Z, ORIGIN, 1]),
        "torus": context.makeSolidBody(egads.TORUS, [ORIGIN, X, 3, 1]),
    }


def add_attributes(brick):
    brick.attributeAdd("counts", [1, -2, 2**31 - 1])
    brick.attributeAdd("text", "Flügel, 2 Teile")
    brick.attributeAdd("frame", egads.csystem([1, 2, 3, 0, 1, 0, 0, 0, 1]))
    for value in ("first", [2.5]):
        brick.attributeAddSeq("sequence", value)
    for oclass in (egads.NODE, egads.EDGE, egads.LOOP, egads.FACE, egads.SHELL):
        brick.objectBodyTopo(oclass, 1).attributeAdd("third", [oclass / 3])


def write_files(context):
    """Write the samples that are files, and return their Model."""
    parts = bodies(context)
    add_attributes(parts["brick"])
    drum = parts["drum"]
    ebody = drum.makeTessBody(LIMITS).initEBody(5)
    faces = drum.getBodyTopos(egads.FACE)
    walls = [face for face in faces if face.getTopology()[2].getInfo()[1] != egads.PLANE]
    ebody.makeEFace(walls).attributeAdd("boundary", "wall")
    ebody.finishEBody()
    parts["body.eto"] = parts["ball"].makeTessBody(LIMITS)
    parts["quads.eto"] = parts["brick"].makeTessBody([2, 0, 0]).quadTess()
    parts["ebody"] = ebody
    parts["ebody.eto"] = ebody.makeTessBody(LIMITS)
    for name, part in parts.items():
        part.attributeAdd("name", name)
    for name in stored.MESH_FILES:
        parts[name].saveTess(stored.SAMPLES / name)
    model = model_of(context, *parts.values())
    model.attributeAdd("title", "every kind of child")
    for name in stored.MODEL_FILES:
        model.saveModel(stored.SAMPLES / name)
    return model


def write_help(command):
    """Keep the help of each subcommand, which lists its flags."""

    def help_of(*words):
        return subprocess.check_output([command, *words, "-h"], text=True, env={})

    names = re.findall(r"^  (?!help)(\w+)  ", help_of(), re.MULTILINE)
    for name in names:
        (stored.SAMPLES / f"help-{name}.txt").write_text(help_of(name))


def main(command, state):
    with running_server(command, "--state-dir", state) as (_, address):
        context = stored.resume_session(address)
        roots = furnish(context) | {"files": write_files(context)}
        # The session is recorded as it was before it was stored, so a loss on either side shows.
        record = {"ids": {name: item.id for name, item in roots.items()}}
        record["state"] = stored.contents(roots.values())
        with egads.Context(address) as reader:
            for name in [*stored.MODEL_FILES, *stored.MESH_FILES]:
                record[name] = stored.contents([stored.open_file(reader, name)])
    session = Path(state, dict(context._session._headers)["egads-session"] + ".redb")
    (stored.SAMPLES / f"{session.name}.xz").write_bytes(lzma.compress(session.read_bytes()))
    (stored.SAMPLES / "contents.json.xz").write_bytes(lzma.compress(json.dumps(record).encode()))
    write_help(command)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], folder)
