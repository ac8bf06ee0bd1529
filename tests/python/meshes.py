"""Measuring tessellations with numpy alone."""

from collections import Counter

import numpy as np

from egads_client import egads


def faces_of(tess):
    return [part for part in tess.streamTess() if isinstance(part, egads.FaceMesh)]


def corners(face):
    return face.xyz[face.tris - 1]


def sides(face):
    points = corners(face)
    return np.linalg.norm(points - np.roll(points, 1, axis=1), axis=2)


def normals(face):
    a, b, c = corners(face).transpose(1, 0, 2)
    return np.cross(b - a, c - a)


def quads(face):
    pairs = face.tris[len(face.tris) - 2 * face.quads :] - 1
    return np.c_[pairs[::2], pairs[1::2, 2]]


def spacings(tess, edge):
    return np.linalg.norm(np.diff(tess.getTessEdge(edge)[0], axis=0), axis=1)


def closed_volume(tess):
    """Check that every side has its twin at the same points, and return the volume."""
    faces, points, runs = faces_of(tess), {}, Counter()
    for face in faces:
        for number, point in zip(face.globals, map(tuple, face.xyz), strict=True):
            assert points.setdefault(number, point) == point
        for a, b, c in face.globals[face.tris - 1]:
            runs.update([(a, b), (b, c), (c, a)])
    assert all(count == 1 == runs[b, a] for (a, b), count in runs.items())
    return sum(np.linalg.det(corners(face)).sum() for face in faces) / 6


def pierced_pairs(tess):
    """Count, by brute force, the pairs of triangles of which one has a side through the other."""
    points = np.vstack([corners(face) for face in faces_of(tess) if len(face.tris)])
    low, high = points.min(axis=1), points.max(axis=1)
    overlap = np.ones((len(points), len(points)), bool)
    for axis in range(3):
        overlap &= low[:, None, axis] <= high[None, :, axis]
    one, other = np.nonzero(overlap & overlap.T)
    legs = points[other, 1:] - points[other, :1]
    pierced = np.zeros(len(one), bool)
    for start, end in ((0, 1), (1, 2), (2, 0)):
        along = points[one, end] - points[one, start]
        systems = np.concatenate([legs, -along[:, None]], axis=1).transpose(0, 2, 1)
        solvable = abs(np.linalg.det(systems)) > 1e-9 * np.linalg.norm(systems, axis=1).prod(axis=1)
        arms = (points[one, start] - points[other, 0])[solvable]
        u, v, t = np.linalg.solve(systems[solvable], arms[..., None])[..., 0].T
        pierced[solvable] |= np.min([u, v, 1 - u - v, t, 1 - t], axis=0) > 1e-7
    return len({frozenset(pair) for pair in zip(one[pierced], other[pierced], strict=True)})
