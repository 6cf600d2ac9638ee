"""Cuts the zones into tiles of arcs, and prints them as JSON. src/areas/outline-tile.ts has the format.

Usage: tiles.py BORDERS_JSON NATURAL_EARTH_FOLDER, with a list of [country, longitude, latitude] on stdin
"""
import json
import sys

import numpy as np
import shapely

from zones import UNIT, create_finder, create_zones, dissolve, list_faces

# About 4 kB gzipped.
MAX_VERTICES = 1100


def split(bounds, vertices):
    """Halves a box at whole degrees until each piece has few enough vertices."""
    if len(vertices) <= MAX_VERTICES:
        return [bounds]
    axis = int(np.argmax(vertices.std(axis=0)))
    cut = round(np.median(vertices[:, axis]))
    first, second = list(bounds), list(bounds)
    first[axis + 2] = second[axis] = cut
    is_first = vertices[:, axis] < cut
    return split(first, vertices[is_first]) + split(second, vertices[~is_first])


def get_sides(arc, find):
    """The zones to the left and right of an arc, beside the middle of its longest segment."""
    steps = np.diff(arc, axis=0)
    i = np.argmax(np.hypot(*steps.T))
    aside = np.array([-steps[i][1], steps[i][0]]) / np.hypot(*steps[i]) * UNIT * 1e-4
    middle = arc[i] + steps[i] / 2
    return find(shapely.points([middle + aside, middle - aside]))


def create_tile(bounds, borders, find):
    frame = shapely.box(*bounds)
    faces, points = list_faces([borders & frame, frame.boundary])
    inside = dissolve(zip(find(points), faces))
    find_side = create_finder({**inside, "": frame.buffer(1) - frame})
    lines = shapely.union_all(shapely.boundary(list(inside.values())))
    arcs = []
    for line in shapely.get_parts(shapely.normalize(shapely.line_merge(lines))):
        arc = shapely.get_coordinates(shapely.simplify(line, UNIT / 1000))
        units = np.round(arc / UNIT).astype(int)
        steps = np.diff(units, axis=0, prepend=[[0, 0]])
        arcs.append([*get_sides(arc, find_side), *steps.ravel().tolist()])
    return {"bounds": bounds, "arcs": sorted(arcs)}


def main():
    zones = create_zones(*sys.argv[1:], json.load(sys.stdin))
    find = create_finder(zones)
    # Rounding leaves slivers along the borders, which go to the zone that holds them.
    faces, points = list_faces(shapely.boundary(list(zones.values())))
    zones = dissolve(zip(find(points), faces))
    borders = shapely.line_merge(shapely.union_all(shapely.boundary(list(zones.values()))))
    borders = shapely.simplify(borders, UNIT)
    boxes = split([-180, -90, 180, 90], shapely.get_coordinates(borders))
    json.dump([create_tile(bounds, borders, find) for bounds in boxes], sys.stdout)


main()
