"""PROJ's own choice at many points, for towns.js. Longitude comes before latitude."""
import os

import pyproj
from pyproj import Transformer

from oracle import attempt, serve, transform


def choose_at_points(job):
    transformer = Transformer.from_crs(job["source"], job["target"], always_xy=True)
    answers = []
    for point in job["points"]:
        there = transform(transformer, point)
        # PROJ records its choice only where it has had several operations to choose from.
        chosen = attempt(transformer.get_last_used_operation) or transformer
        has_grid = "grids=" in (chosen.definition or "")
        answers.append({"there": there and there[:2], "name": chosen.description, "hasGrid": has_grid})
    return answers


def choose(request):
    """`folder` holds PROJ's database, and the grids that it may use."""
    os.environ["PROJ_DATA"] = request["folder"]
    pyproj.datadir.set_data_dir(request["folder"])
    return [choose_at_points(job) for job in request["jobs"]]


serve(choose)
