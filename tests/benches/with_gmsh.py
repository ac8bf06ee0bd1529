"""gmsh's side of the benchmarks, with the modes `project` and `mesh` of occt.cpp."""

import math
import os
import signal
import sys
import time

import gmsh
import numpy as np

PATIENCE_S = 120


def project(queries: list[float]) -> list[float]:
    """Return the distance of each point from its Face."""
    faces = gmsh.model.getEntities(2)
    rows = np.reshape(queries, (-1, 4))
    feet = (gmsh.model.getClosestPoint(*faces[int(row[0])], row[1:])[0] for row in rows)
    return [
        math.dist(foot, row[1:]) if len(foot) else math.inf
        for foot, row in zip(feet, rows, strict=True)
    ]


def mesh(limits: list[float]) -> list[float]:
    """Return the number of triangles for a side and an angle; gmsh has no limit on the sag."""
    gmsh.option.setNumber("General.NumThreads", os.cpu_count())
    gmsh.option.setNumber("Mesh.MeshSizeMax", limits[0])
    gmsh.option.setNumber("Mesh.MeshSizeMin", limits[1])
    gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", math.tau / limits[2])
    gmsh.model.mesh.generate(2)
    return [gmsh.option.getNumber("Mesh.NbTriangles")]


if __name__ == "__main__":
    numbers = [float(word) for word in sys.stdin.read().split()]
    signal.alarm(PATIENCE_S)
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.open(sys.argv[2])
    start = time.perf_counter()
    answers = {"project": project, "mesh": mesh}[sys.argv[1]](numbers)
    print(*answers, time.perf_counter() - start, sep="\n")
