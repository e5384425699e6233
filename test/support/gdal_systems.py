"""Prints, for a share of the EPSG and ESRI systems, a point in its area by GDAL's reckoning, and its definitions as text."""
import json
import math
import random
import sys

from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()


def system(text):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(text)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def written(reference, form):
    try:
        return reference.ExportToWkt([f"FORMAT={form}"])
    except RuntimeError:
        return None


wgs84 = system("EPSG:4326")
shifts = {}
share, draws = float(sys.argv[1]), random.Random(1)
for authority in ("EPSG", "ESRI"):
    for info in osr.GetCRSInfoListFromDatabase(authority):
        is_flat = info.type in (osr.OSR_CRS_TYPE_GEOGRAPHIC_2D, osr.OSR_CRS_TYPE_PROJECTED)
        if info.deprecated or not is_flat or not info.bbox_valid or draws.random() >= share:
            continue
        code = f"{authority}:{info.code}"
        reference = system(code)
        if abs(reference.GetSemiMajor() - 6_378_000) > 20_000:
            continue
        # Off the middle, where a projection's faults would vanish.
        width = (info.east_lon_degree - info.west_lon_degree) % 360 or 360
        lon = (info.west_lon_degree + 0.6 * width + 180) % 360 - 180
        lat = info.south_lat_degree + 0.6 * (info.north_lat_degree - info.south_lat_degree)
        base = reference.CloneGeogCS()
        base.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        try:
            # Finding a datum's shifts is the slow part, so systems on one datum share it.
            datum = base.ExportToWkt(["FORMAT=WKT2"])
            if datum not in shifts:
                shifts[datum] = osr.CoordinateTransformation(wgs84, base)
            x, y, _ = shifts[datum].TransformPoint(lon, lat)
            if reference.IsProjected():
                x, y, _ = osr.CoordinateTransformation(base, reference).TransformPoint(x, y)
        except (RuntimeError, TypeError):
            continue
        if math.isfinite(x + y):
            forms = {form: written(reference, form) for form in ("WKT1_ESRI", "WKT1_GDAL", "WKT2")}
            forms["PROJJSON"] = json.loads(reference.ExportToPROJJSON())
            print(json.dumps({"code": code, "lon": lon, "lat": lat, "x": x, "y": y, **forms}))
