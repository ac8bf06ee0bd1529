"""The main job, on the Tire of MIT's talk on user-defined primitives: build, query, mesh, export.

Usage: EGADS_SERVER=host:port python tire.py OUTPUT_FOLDER
"""

import math
import sys
from pathlib import Path

import numpy as np

from egads_client import egads

WIDTH, INNER_RADIUS, OUTER_RADIUS, FILLET_RADIUS = 5.0, 8.0, 12.0, 2.0
PLATE_WIDTH, BOLTS, PATTERN_RADIUS, BOLT_RADIUS = 0.5, 5, 4.0, 1.0


def only_body(model: egads.ego) -> egads.ego:
    """Return the Body that a boolean has left."""
    (body,) = model.getTopology()[4]
    return body


def make_tire(context: egads.Context) -> egads.ego:
    """Make a ring, round its shoulders, add the wheel, and drill the holes for the bolts."""

    def disc(radius: float, width: float, x: float = 0, y: float = 0) -> egads.ego:
        return context.makeSolidBody(egads.CYLINDER, [x, y, -width / 2, x, y, width / 2, radius])

    ring = only_body(
        disc(OUTER_RADIUS, WIDTH).generalBoolean(disc(INNER_RADIUS, WIDTH), egads.SUBTRACTION)
    )
    rims = [
        edge
        for edge in ring.getBodyTopos(egads.EDGE)
        if math.isclose(edge.getMassProperties()[1], math.pi * OUTER_RADIUS)
    ]
    rounded, _ = ring.filletBody(rims, FILLET_RADIUS)
    with context.batch():  # one round trip for all six booleans
        wheel = disc((INNER_RADIUS + OUTER_RADIUS) / 2, PLATE_WIDTH)
        model = rounded.generalBoolean(wheel, egads.FUSION)
        for bolt in range(BOLTS):
            angle = math.tau * bolt / BOLTS
            x, y = PATTERN_RADIUS * math.cos(angle), PATTERN_RADIUS * math.sin(angle)
            model = model.generalBoolean(disc(BOLT_RADIUS, PLATE_WIDTH, x, y), egads.SUBTRACTION)
    return model


def main(folder: Path) -> None:
    """Write tire.egads, tire.step and tire.egadslite into the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    model = make_tire(egads.Context())
    tire = only_body(model)
    print(f"volume: {tire.getMassProperties()[0]:.3f}")

    corner = np.array([OUTER_RADIUS, OUTER_RADIUS, WIDTH / 2])
    inside = tire.inTopologyBatch(np.random.default_rng(1).uniform(-corner, corner, (20_000, 3)))
    print(f"volume from {len(inside)} random points: {inside.mean() * np.prod(2 * corner):.0f}")

    pieces = tire.makeTessBody([1, 0.01, 15]).streamTess()
    triangles = np.vstack([p.globals[p.tris - 1] for p in pieces if isinstance(p, egads.FaceMesh)])
    sides = {(a, b) for t in triangles.tolist() for a, b in zip(t, t[1:] + t[:1], strict=True)}
    closed = all((b, a) in sides for a, b in sides)
    print(f"mesh: {len(triangles)} triangles, watertight: {closed}")

    for name in ("tire.egads", "tire.step", "tire.egadslite"):
        model.saveModel(folder / name, overwrite=True)
        print(f"{folder / name}: {(folder / name).stat().st_size} bytes")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
