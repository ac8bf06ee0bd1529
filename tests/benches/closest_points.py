"""Print the best seconds of a batch of closest points: `closest_points.py SERVER FILE FACE`."""

import sys
import timeit

import numpy as np

from egads_client import egads

if __name__ == "__main__":
    points = np.array(sys.stdin.read().split(), dtype=float).reshape(-1, 3)
    body = egads.Context(sys.argv[1]).loadModel(sys.argv[2]).getTopology()[4][0]
    face = body.objectBodyTopo(egads.FACE, int(sys.argv[3]))
    print(min(timeit.repeat(lambda: face.invEvaluateBatch(points), number=1, repeat=30)))
