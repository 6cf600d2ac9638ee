"""Cuts the world into zones: the land of a country or of a part of one, and the sea nearest to each.

Everything is in degrees. A partition is a dictionary from the codes of zones to their polygons.
"""
import json
import math
import sys
from collections import defaultdict
from itertools import combinations
from pathlib import Path

import numpy as np
import shapefile
import shapely
from shapely.affinity import scale
from shapely.geometry import shape

WORLD = shapely.box(-180, -90, 180, 90)
UNIT = 0.001

# Water this close to the coast counts as land: about 13 km, give or take the tolerance.
BELT = 0.12
# So does a bay or a strait up to twice this much wider than two belts.
CLOSING = 0.04
# How far a simplified line may stray: the belt's outer edge, a line at sea, a state's border.
BELT_TOLERANCE = 0.06
SEA_TOLERANCE = 0.08
PART_TOLERANCE = 0.01
# Those lines are rounded too, which shortens the tiles.
SEA_UNIT = 0.02
PART_UNIT = 0.005
# Square degrees. A smaller piece of sea is a gap among islands, or the middle of a bay.
SMALLEST_SEA = 0.15

# Round a town that the borders put in the wrong country, this much is redrawn.
TOWN_RADIUS = 0.02
# Here GeoNames and the maps differ on who a town belongs to, not on where it lies.
DISPUTED = {"EH", "IL", "PS"}

# Where the source's code is not that of the country whose operations EPSG publishes there.
OWNERS = {
    "Akrotiri": "CY",
    "Bir Tawil": "EG",
    "Clipperton Island": "FR",
    "Crimea": "UA",
    "Dhekelia": "CY",
    "Northern Cyprus": "CY",
    "Kosovo": "XK",
}

PARTS = json.loads(Path(__file__).with_name("parts.json").read_text("utf8"))


def dissolve(pairs):
    groups = defaultdict(list)
    for code, polygon in pairs:
        groups[code].append(polygon)
    return {code: shapely.union_all(groups[code]) for code in sorted(groups)}


def list_polygons(geometry):
    pieces = shapely.get_parts(shapely.get_parts(geometry))
    return [piece for piece in pieces if piece.geom_type == "Polygon" and not piece.is_empty]


def snap(geometry):
    return shapely.set_precision(shapely.multipolygons(list_polygons(geometry)), UNIT / 100)


def read_countries(path):
    """Their polygons are exact near towns, and reach loosely over the sea."""
    features = json.loads(Path(path).read_text("utf8"))["features"]
    rows = [feature["properties"] for feature in features]
    official = {row["iso1A2"] for row in rows if "iso1A2" in row and "isoStatus" not in row}

    def get_code(row):
        codes = [row.get("iso1A2"), *row.get("groups", []), row.get("country")]
        return OWNERS.get(row["nameEn"]) or next(code for code in codes if code in official)

    countries = dissolve(
        (get_code(feature["properties"]), shapely.make_valid(shape(feature["geometry"])))
        for feature in features
        if feature["geometry"]
    )
    # A few overlap at sea, where the smaller country keeps its share.
    for smaller, larger in combinations(sorted(countries, key=lambda code: countries[code].area), 2):
        if countries[smaller].overlaps(countries[larger]):
            countries[larger] -= countries[smaller]
    return countries


def read_shapes(path):
    return [(row.record, shapely.make_valid(shape(row.shape))) for row in shapefile.Reader(path)]


def create_finder(partition):
    """Returns a function that gives the zone of each of some points, or else the nearest zone."""
    codes, polygons = zip(*((code, one) for code in partition for one in list_polygons(partition[code])))
    tree = shapely.STRtree(polygons)
    return lambda points: [codes[i] for i in tree.nearest(points)]


def list_faces(lines, unit=UNIT):
    """The faces into which some lines cut the plane, and a point in each."""
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines, grid_size=unit)]))
    return faces, shapely.point_on_surface(faces)


def simplify(partition, tolerance, unit):
    """Simplifies each border once, so that neighbours still meet."""
    borders = shapely.line_merge(shapely.union_all(shapely.boundary(list(partition.values())), grid_size=UNIT))
    faces, points = list_faces([shapely.simplify(borders, tolerance)], unit)
    return dissolve(zip(create_finder(partition)(points), faces))


def to_mercator(points):
    latitudes = np.radians(np.clip(points[:, 1], -89, 89))
    return np.column_stack([points[:, 0], np.degrees(np.arcsinh(np.tan(latitudes)))])


def from_mercator(points):
    return np.column_stack([points[:, 0], np.degrees(np.arctan(np.sinh(np.radians(points[:, 1]))))])


def share_out(partition, spacing):
    """Gives every place in the world to the nearest zone, measured on a conformal map."""
    owners = {}
    for code, geometry in partition.items():
        rings = shapely.get_rings(list_polygons(geometry))
        vertices = to_mercator(shapely.get_coordinates(shapely.segmentize(rings, spacing)))
        # One vertex to a cell is enough.
        _, firsts = np.unique(np.round(vertices / spacing), axis=0, return_index=True)
        for x, y in np.round(vertices[firsts], 3):
            owners[x, y] = code
            if abs(x) > 140:
                owners[round(x - math.copysign(360, x), 3), y] = code
    frame = shapely.box(-180, -1000, 180, 1000)
    cells = shapely.voronoi_polygons(shapely.multipoints(list(owners)), extend_to=frame, ordered=True)
    shares = dissolve(zip(owners.values(), shapely.get_parts(cells)))
    shares = {code: shapely.multipolygons(list_polygons(share & frame)) for code, share in shares.items()}
    return {
        code: shapely.make_valid(shapely.transform(shapely.segmentize(share, 1), from_mercator))
        for code, share in shares.items()
        if share
    }


def widen(land):
    """The land with its belt of water. Each band of latitude is widened on a map of its own."""
    bands = []
    for south in range(-90, 90, 5):
        factor = math.cos(math.radians(south + 2.5))
        band = scale(land & shapely.box(-180, south, 180, south + 5), factor, 1, origin=(0, 0))
        widened = shapely.union_all(shapely.buffer(shapely.simplify(list_polygons(band), 0.005), BELT + CLOSING, quad_segs=3))
        bands.append(scale(widened.buffer(-CLOSING), 1 / factor, 1, origin=(0, 0)))
    seas = [sea for sea in list_polygons(WORLD - shapely.union_all(bands)) if sea.area >= SMALLEST_SEA]
    simplified = shapely.make_valid(shapely.simplify(shapely.multipolygons(seas), BELT_TOLERANCE))
    return WORLD - shapely.set_precision(simplified, SEA_UNIT)


def divide(country, units):
    """A partition of the world into the parts of one country, each reaching as far as it is the nearest."""
    field, parts = PARTS[country]["field"], PARTS[country]["parts"]
    owners = {name: part for part, names in parts.items() for name in names}
    own = [(record[field], polygon) for record, polygon in units if record["iso_a2"] == country]
    missing = set(owners) - {name for name, _ in own}
    assert not missing, f"Natural Earth has no {missing}"
    land = dissolve((f"{country}-{owners.get(name, 'rest')}", polygon) for name, polygon in own)
    whole = shapely.union_all(list(land.values()))
    shares = [(code, share - whole) for code, share in share_out(land, 0.03).items()]
    return simplify(dissolve([*land.items(), *shares]), PART_TOLERANCE, PART_UNIT)


def mend_borders(countries, second_map, towns):
    """Redraws the border at each town that lies just across it: as a second map has it, or else round the town."""
    points = shapely.points([town[1:] for town in towns])
    found = create_finder(countries)(points)
    strays = [(town[0], code, point) for town, point, code in zip(towns, points, found) if code != town[0]]
    print(f"Before mending, {len(strays)} of {len(towns)} towns lie abroad", file=sys.stderr)
    for home, abroad, point in strays:
        if {home, abroad} & DISPUTED:
            continue
        if home in second_map and second_map[home].contains(point):
            patch = point.buffer(TOWN_RADIUS, quad_segs=2) & second_map[home]
        elif countries[home].distance(point) < TOWN_RADIUS:
            patch = shapely.shortest_line(point, countries[home]).buffer(TOWN_RADIUS / 5, quad_segs=1)
        else:
            continue
        for other in [other for other in countries if countries[other].intersects(patch)]:
            countries[other] -= patch
        countries[home] |= patch


def add_islands(land, towns):
    """Natural Earth lacks many small islands. Those with a town get a speck of land."""
    points = shapely.points([town[1:] for town in towns])
    _, near = shapely.STRtree(points).query(list_polygons(land), "dwithin", distance=BELT / 4)
    return land | shapely.union_all(shapely.buffer(np.delete(points, near), 0.01, quad_segs=1))


def create_zones(borders_path, natural_earth, towns):
    countries = read_countries(borders_path)
    lands = read_shapes(f"{natural_earth}/ne_10m_admin_0_countries")
    mend_borders(countries, dissolve((record["ISO_A2_EH"], one) for record, one in lands), towns)
    land = add_islands(shapely.union_all([one for _, one in lands]), towns)
    units = read_shapes(f"{natural_earth}/ne_10m_admin_1_states_provinces_lakes")
    belt = widen(land)
    coasts = {code: polygon & land for code, polygon in countries.items() if polygon.intersects(land)}
    seas = simplify(share_out(coasts, 0.1), SEA_TOLERANCE, SEA_UNIT)

    # Overlays in floating point can fail where borders nearly coincide. On a grid they cannot.
    belt = snap(belt)
    countries, seas = ({code: snap(one) for code, one in each.items()} for each in (countries, seas))
    claimed = shapely.union_all(list(countries.values()))
    unclaimed = belt - claimed
    pieces = [(code, polygon & belt) for code, polygon in countries.items()]
    pieces += [(code, sea & unclaimed) for code, sea in seas.items()]
    pieces += [(f"{code}~", sea - belt) for code, sea in seas.items()]
    zones = dissolve((code, one) for code, piece in pieces for one in list_polygons(piece))
    for country in PARTS:
        whole = zones.pop(country)
        zones.update((code, snap(part) & whole) for code, part in divide(country, units).items())
    excess = sum(zone.area for zone in zones.values()) - WORLD.area
    assert abs(excess) < 0.001, f"The zones overlap or leave gaps: {excess} square degrees"
    return {code: shapely.multipolygons(list_polygons(zone)) for code, zone in zones.items() if zone.area > 0}
