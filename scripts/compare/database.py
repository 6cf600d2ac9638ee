"""Lists what PROJ's database holds, so that an entry that our tables lack cannot go unnoticed."""
import sqlite3
from pathlib import Path

from pyproj.crs import CoordinateOperation
from pyproj.database import get_codes
from pyproj.datadir import get_data_dir

from oracle import attempt, serve


def list_codes(pj_type, authority="EPSG"):
    return sorted(get_codes(authority, pj_type, allow_deprecated=True), key=lambda code: (len(code), code))


def list_crss(pj_type):
    return [f"EPSG:{code}" for code in list_codes(pj_type)]


def describe_operation(authority, code):
    operation = attempt(lambda: CoordinateOperation.from_authority(authority, code))
    if not operation:
        return None
    text = operation.to_json_dict()
    # PROJ lists point motions and some conversions among the transformations. They lack an end.
    ends = [text.get("source_crs", {}), text.get("target_crs", {})]
    if any(end.get("type") not in ("GeographicCRS", "GeodeticCRS", "ProjectedCRS") for end in ends):
        return None
    source, target = [f"{end['id']['authority']}:{end['id']['code']}" for end in ends]
    return {
        "id": f"{authority}:{code}",
        "source": source,
        "target": target,
        "bounds": operation.area_of_use.bounds,
        "methods": [step.method_name for step in operation.operations or [operation]],
    }


def list_operations(_):
    """The transformations and concatenated operations of all but IGNF, less those of vertical and
    engineering CRSs and a few deprecated ones that PROJ cannot read."""
    operations = (
        describe_operation(authority, code)
        for authority in ("EPSG", "PROJ", "ESRI", "NKG")
        for pj_type in ("TRANSFORMATION", "CONCATENATED_OPERATION")
        for code in list_codes(pj_type, authority)
    )
    return [one for one in operations if one and not one["source"].startswith("IGNF:")]


def query(sql):
    return sqlite3.connect(Path(get_data_dir(), "proj.db")).execute(sql).fetchall()


def describe_areas(_):
    """The words of each operation's area, by its id."""
    return dict(query("""
        select object_auth_name || ':' || object_code, group_concat(description, ' ')
        from usage join extent on (extent_auth_name, extent_code) = (extent.auth_name, extent.code)
        where object_table_name like '%transformation' or object_table_name = 'concatenated_operation'
        group by 1"""))


def list_grid_pairs(_):
    """The pairs of geographic CRSs that a current grid joins."""
    return query("""
        select distinct 'EPSG:' || source.code, 'EPSG:' || target.code from grid_transformation grid
        join geodetic_crs source on (source.auth_name, source.code) = ('EPSG', source_crs_code)
        join geodetic_crs target on (target.auth_name, target.code) = ('EPSG', target_crs_code)
        where grid.auth_name = 'EPSG' and not grid.deprecated
        and source.type = 'geographic 2D' and target.type = 'geographic 2D'""")


serve(list_crss, list_operations, describe_areas, list_grid_pairs)
