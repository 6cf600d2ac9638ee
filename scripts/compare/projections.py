"""PROJ's side of projections.js."""
from pyproj import CRS, Transformer
from pyproj.database import query_crs_info

from oracle import attempt, serve


def project_point(code, point):
    crs = CRS(code)
    base = crs.geodetic_crs
    ordered = point[::-1] if base.axis_info[0].direction == "north" else point
    return {
        name: Transformer.from_crs(base, crs, always_xy=always_xy).transform(*given, errcheck=True)
        for name, always_xy, given in (("xy", True, point), ("authority", False, ordered))
    }


def project(jobs):
    """Each point from its CRS's base, in both axis orders."""
    return [attempt(lambda: project_point(job["id"], job["point"])) for job in jobs]


def list_on_earth(authority):
    """Esri also lists CRSs of the Moon and the planets."""
    codes = [f"{authority}:{info.code}" for info in query_crs_info(authority, "PROJECTED_CRS", allow_deprecated=True)]
    return [code for code in dict.fromkeys(codes) if abs(CRS(code).ellipsoid.semi_major_metre - 6.375e6) < 3e4]


serve(project, list_on_earth)
