"""Check that quadTess closes on every solid of some models, with regular and sound quads."""

import math
import sys
import warnings

from egads_client import egads

LEAST_REGULAR = 0.85


def check(path: str) -> bool:
    """Print the figures of a model's solids, and tell whether they pass."""
    children = egads.Context().loadModel(path).getTopology()[4]
    found = []
    for body in children:
        if body.getInfo()[:2] == (egads.BODY, egads.SOLIDBODY):
            size = math.dist(*body.getBoundingBox())
            tess = body.makeTessBody([0.025 * size, 0.001 * size, 15])
            found.append(tess.quadTess().getTessQuality())
    if not found:
        return True
    faults = sum(one.open_sides + one.inverted_cells for one in found)
    share = sum(one.regular_vertices for one in found) / sum(one.inner_vertices for one in found)
    print(f"{path}: {faults} open sides or inverted quads, {share:.1%} regular")
    return faults == 0 and share >= LEAST_REGULAR


if __name__ == "__main__":
    warnings.simplefilter("ignore", egads.EGADSWarning)
    sys.exit([check(path) for path in sys.argv[1:]].count(False))
