"""From wing parameters to a tagged, watertight flow-domain mesh with d(vertex)/d(span).

Usage: EGADS_SERVER=host:port python flow_domain.py OUTPUT_FOLDER
"""

import sys
from collections import Counter
from pathlib import Path

import numpy as np

from egads_client import egads

WING = {
    "span": 10,
    "rootchord": 2.5,
    "taper": 0.4,
    "sweep": 25,
    "dihedral": 4,
    "twist": -3,
    "series": 2412,
    "tipcap": 1,
}
BOX = {"lower": [-10, -15, -10], "upper": [20, 15, 10], "symmetry": "y"}


def main(folder: Path) -> None:
    """Write wing.egads, flow_domain.egads and flow_domain.npz into the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    context = egads.Context()
    wing = context.runUdp("wing", WING, velocities={"span": 1})
    domain = context.runUdp("farfield", BOX, inputs=[wing.body])
    mesh = domain.body.makeTessBody([2, 0.002, 0])

    velocities, is_differenced = mesh.getTessVelocities()
    points, tags, corners = np.empty_like(velocities), [], []
    faces = domain.body.getBodyTopos(egads.FACE)
    parts = [part for part in mesh.streamTess() if isinstance(part, egads.FaceMesh)]
    for face, part in zip(faces, parts, strict=True):
        points[part.globals - 1] = part.xyz
        corners.append(part.globals[part.tris - 1] - 1)
        tags += [str(face.attributeRet("boundary"))] * len(part.tris)
    triangles = np.vstack(corners)

    sides = Counter(
        (a, b) for t in triangles.tolist() for a, b in zip(t, t[1:] + t[:1], strict=True)
    )
    closed = all(count == 1 == sides[b, a] for (a, b), count in sides.items())
    print(f"triangles: {dict(Counter(tags))}, watertight: {closed}")
    method = "finite differences" if is_differenced else "analytic"
    print(f"d(vertex)/d(span): {len(velocities)} vertices, {method}")
    print(f"d(volume)/d(span): {domain.outputs_dot['volume']:.4f}", end="")
    print(f", and from the mesh {mesh.tessMassProps_dot()[1][0]:.4f}")

    np.savez(
        folder / "flow_domain.npz", points=points, triangles=triangles, tags=tags, d_span=velocities
    )
    wing.body.saveModel(folder / "wing.egads", overwrite=True)
    domain.body.saveModel(folder / "flow_domain.egads", overwrite=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
