"""PROJ's side of ignf.js."""
from pyproj import CRS, Transformer
from pyproj.crs import CoordinateOperation
from pyproj.database import get_codes

from oracle import attempt, serve, transform


def list_ids(pj_type):
    return [f"IGNF:{code}" for code in sorted(get_codes("IGNF", pj_type))]


def list_operations(_):
    """The horizontal ones."""
    found = []
    for code in sorted(get_codes("IGNF", "OTHER_COORDINATE_OPERATION")):
        operation = CoordinateOperation.from_authority("IGNF", code)
        text = operation.to_json_dict()
        ends = [text.get("source_crs", {}), text.get("target_crs", {})]
        if any(end.get("type") not in ("GeographicCRS", "GeodeticCRS") for end in ends):
            continue
        source, target = [f"{end['id']['authority']}:{end['id']['code']}" for end in ends]
        found.append({
            "id": f"IGNF:{code}",
            "source": source,
            "target": target,
            "bounds": operation.area_of_use.bounds,
            "methods": [step.method_name for step in operation.operations or [operation]],
            "isFlat": all(len(CRS(end).axis_info) == 2 for end in (source, target)),
        })
    return found


def run(job):
    transformer = Transformer.from_crs(job["source"], job["target"], always_xy=True)
    point = transform(transformer, job["point"])
    used = attempt(transformer.get_last_used_operation) or transformer
    return {"point": point and point[:2], "by": used.description}


def run_all(jobs):
    return [attempt(lambda: run(job)) for job in jobs]


serve(list_ids, list_operations, run_all)
