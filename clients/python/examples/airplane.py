"""The main job, on a model made from primitives: upload, query, mesh and export.

Usage: EGADS_SERVER=host:port python airplane.py OUTPUT_FOLDER
"""

import sys
from pathlib import Path

import numpy as np

from egads_client import egads

PARTS: list[tuple[int, list[float]]] = [
    (egads.CYLINDER, [1, 0, 0, 9, 0, 0, 1]),  # fuselage
    (egads.SPHERE, [1, 0, 0, 0.99]),  # nose
    (egads.CONE, [13, 0, 0, 9, 0, 0, 1]),  # tail cone
    (egads.BOX, [4, -7, -0.4, 2, 14, 0.2]),  # wing
    (egads.BOX, [11, -2.5, -0.05, 1.1, 5, 0.1]),  # tailplane
    (egads.BOX, [11, -0.05, 0, 1.1, 0.1, 2.2]),  # fin
    (egads.TORUS, [3.9, -3, -0.7, 1, 0, 0, 0.45, 0.15]),  # engines
    (egads.TORUS, [3.9, 3, -0.7, 1, 0, 0, 0.45, 0.15]),
]


def main(folder: Path) -> None:
    """Write airplane.egads and airplane.egadslite into the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    context = egads.Context()
    solids = [context.makeSolidBody(kind, data) for kind, data in PARTS]
    path = folder / "airplane.egads"
    context.makeTopology(egads.MODEL, children=solids).saveModel(path, overwrite=True)

    model = context.loadModel(path)
    fuselage = model.getTopology()[4][0]
    print(f"fuselage volume: {fuselage.getMassProperties()[0]:.9f} (8 pi is {8 * np.pi:.9f})")

    targets = np.random.default_rng(1).uniform([1, 0.1, -2], [9, 2, 2], (100_000, 3))
    _, feet = fuselage.objectBodyTopo(egads.FACE, 1).invEvaluateBatch(targets)
    spread = np.ptp(np.hypot(feet[:, 1], feet[:, 2]))
    print(f"closest points: {len(feet)}, whose radii differ by {spread:.0e}")

    pieces = fuselage.makeTessBody([0.2, 0.002, 15]).streamTess()
    triangles = np.vstack([p.globals[p.tris - 1] for p in pieces if isinstance(p, egads.FaceMesh)])
    sides = {(a, b) for t in triangles.tolist() for a, b in zip(t, t[1:] + t[:1], strict=True)}
    closed = all((b, a) in sides for a, b in sides)
    print(f"fuselage mesh: {len(triangles)} triangles, watertight: {closed}")

    size = (folder / "airplane.egadslite").write_bytes(model.exportModel())
    print(f"EGADSlite stream: {size} bytes")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
