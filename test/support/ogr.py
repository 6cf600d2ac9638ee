"""Runs many steps of GDAL in one process. See ogr.js."""
import json
import sys

from osgeo import gdal, ogr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def list_paths(geometry):
    if geometry.GetGeometryCount() == 0:
        return [geometry.GetPoints()] if geometry.GetPointCount() else []
    return [path for member in geometry for path in list_paths(member)]


def describe_feature(feature):
    geometry = feature.GetGeometryRef()
    present = [i for i in range(feature.GetFieldCount()) if feature.IsFieldSetAndNotNull(i)]
    return {
        "values": {feature.GetFieldDefnRef(i).name: feature.GetFieldAsString(i) for i in present},
        "wkt": geometry and geometry.ExportToIsoWkt(),
        "paths": list_paths(geometry) if geometry else [],
    }


def describe_type(field):
    subtype = field.GetSubType()
    return ogr.GetFieldSubTypeName(subtype) if subtype else field.GetTypeName()


def describe_layer(layer, boxes):
    crs = layer.GetSpatialRef()
    description = {
        "name": layer.GetName(),
        "type": ogr.GeometryTypeToName(layer.GetGeomType()),
        "code": crs and crs.GetAuthorityCode(None),
        "crs": crs and crs.GetName(),
        "epoch": crs and crs.GetCoordinateEpoch(),
        "metadata": layer.GetMetadata(),
        "extent": layer.GetExtent(can_return_null=True),
        "isIndexed": bool(layer.TestCapability(ogr.OLCFastSpatialFilter)),
        "fields": {field.name: describe_type(field) for field in layer.schema},
        "features": [describe_feature(feature) for feature in layer],
        "found": [],
    }
    for box in boxes:
        layer.SetSpatialFilterRect(*box)
        description["found"].append([describe_feature(feature)["values"] for feature in layer])
    return description


def run(step):
    source = gdal.OpenEx(step["path"], gdal.OF_VECTOR, open_options=step.get("open", []))
    if "flags" in step:
        source = gdal.VectorTranslate(step.get("output", ""), source, options=step["flags"])
    with source:
        if "output" in step:
            return None
        layers = map(source.GetLayer, range(source.GetLayerCount()))
        return [describe_layer(layer, step.get("boxes", [])) for layer in layers]


json.dump([run(step) for step in json.load(sys.stdin)], sys.stdout)
