"""PROJ's side of heights.js. Longitude comes before latitude."""
import sqlite3
from functools import lru_cache
from pathlib import Path

from pyproj import CRS, Transformer
from pyproj.datadir import get_data_dir

from oracle import attempt, serve, transform

DATABASE = sqlite3.connect(Path(get_data_dir(), "proj.db"))


def get_2d(crs):
    """The geographic 2D CRS on the datum of a CRS."""
    [(code,)] = DATABASE.execute(
        """select flat.code from geodetic_crs flat join geodetic_crs own using (auth_name, datum_code)
        where own.auth_name = 'EPSG' and own.code = ? and flat.type = 'geographic 2D'
        order by flat.deprecated, flat.name != own.name limit 1""",
        [crs.geodetic_crs.to_json_dict()["id"]["code"]],
    )
    return f"EPSG:{code}"


def describe_ends(source, target, interpolation):
    """Two CRSs with heights. A vertical one is joined to the CRS that the operation takes positions in."""
    ends = [CRS(source), CRS(target)]
    spatial = next((end for end in ends if end.is_geographic and not end.is_compound), None)
    horizontal = get_2d(spatial or CRS(interpolation or "EPSG:4326"))
    return [
        f"{horizontal}+{code}" if end.type_name == "Vertical CRS" else code
        for code, end in zip((source, target), ends)
    ]


def list_operations(_):
    """EPSG's and PROJ's operations between two kinds of height."""
    rows = DATABASE.execute("""
        select o.auth_name || ':' || o.code, s.auth_name || ':' || s.code, t.auth_name || ':' || t.code,
            (select 'EPSG:' || interpolation_crs_code from grid_transformation g
                where (g.auth_name, g.code) = (o.auth_name, o.code)),
            o.deprecated, west_lon, south_lat, east_lon, north_lat
        from coordinate_operation_view o
        join crs_view s on (s.auth_name, s.code) = (source_crs_auth_name, source_crs_code)
        join crs_view t on (t.auth_name, t.code) = (target_crs_auth_name, target_crs_code)
        join usage on (object_table_name, object_auth_name, object_code) = (o.table_name, o.auth_name, o.code)
        join extent e on (e.auth_name, e.code) = (extent_auth_name, extent_code)
        where s.auth_name = 'EPSG' and t.auth_name = 'EPSG'
            and s.type in ('vertical', 'compound', 'geographic 3D')
            and t.type in ('vertical', 'compound', 'geographic 3D')
            and not (s.type = 'geographic 3D' and t.type = 'geographic 3D')
        group by 1""")
    return [
        {"id": id, "ends": describe_ends(source, target, interpolation), "deprecated": bool(deprecated), "bounds": bounds}
        for id, source, target, interpolation, deprecated, *bounds in rows.fetchall()
    ]


def run_code(job):
    transformer = Transformer.from_pipeline("urn:ogc:def:coordinateOperation:" + job["id"].replace(":", "::"))
    source = transformer.source_crs

    def place(point):
        if "tinshift" in transformer.definition:
            return [*Transformer.from_crs(4123, 2393, always_xy=True).transform(*point[:2]), point[2]]
        return [point[1], point[0], point[2]] if source.axis_info[0].direction == "north" else point

    there = transform(transformer, place(job["point"]))
    back = job.get("there") and transform(transformer, place(job["there"]), direction="INVERSE")
    return {"there": there and there[2], "back": back and back[2]}


def run_operations(jobs):
    """The heights that each operation gives both ways, and the point that our pipeline gives."""
    return [
        {
            "byCode": attempt(lambda: run_code(job)),
            "byPipeline": job.get("pipeline")
            and attempt(lambda: transform(Transformer.from_pipeline(job["pipeline"]), job["point"])),
        }
        for job in jobs
    ]


from_crs = lru_cache(1)(Transformer.from_crs)


def choose_operation(job):
    transformer = attempt(lambda: from_crs(*job["ends"], always_xy=True))
    if not transformer:
        return {"there": None, "name": "nothing"}
    there = transform(transformer, job["point"])
    return {"there": there, "name": (attempt(transformer.get_last_used_operation) or transformer).description}


def choose(jobs):
    return [choose_operation(job) for job in jobs]


serve(list_operations, run_operations, choose)
