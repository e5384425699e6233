"""Writes one raster under many of GDAL's options, and prints what GDAL reads back from each."""
import itertools
import json
import os
import random
import sys

import numpy
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
os.chdir(sys.argv[1])
WIDTH, HEIGHT = 45, 37
pixels = numpy.random.default_rng(1).integers(0, 120, (HEIGHT, WIDTH))
pixels[:16, :16] = 0
numbers = itertools.count()
# The share of the combinations of type, packing and layout. Each special case is always written.
share, draws = float(sys.argv[2]), random.Random(1)


def write(kind, options=(), bands=1, values=pixels, crs="EPSG:4326", change=None, reopened=None):
    name = f"{next(numbers)}.tif"
    system, wgs84 = osr.SpatialReference(), osr.SpatialReference()
    for reference, text in ((system, crs), (wgs84, "EPSG:4326")):
        reference.SetFromUserInput(text)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    x, y, _ = osr.CoordinateTransformation(wgs84, system).TransformPoint(36.8, -1.3)
    size = 0.001 if system.IsGeographic() else 100
    raster = gdal.GetDriverByName("GTiff").Create(name, WIDTH, HEIGHT, bands, gdal.GetDataTypeByName(kind), list(options))
    raster.SetGeoTransform([x, size, 0, y, 0, -size])
    raster.SetSpatialRef(system)
    for band in range(bands):
        raster.GetRasterBand(band + 1).WriteArray(values[::-1] if band == 0 and bands > 1 else values)
    if change:
        change(raster.GetRasterBand(1))
    raster = None
    if reopened:
        raster = gdal.Open(name)
        reopened(raster.GetRasterBand(1))
        raster = None
    raster = gdal.Open(name)
    layer = 2 if bands > 2 else 1
    band = raster.GetRasterBand(layer)
    read = band.ReadAsArray().astype(float) * (band.GetScale() or 1) + (band.GetOffset() or 0)
    read = numpy.where(band.GetMaskBand().ReadAsArray() > 0, read, 0)
    row, column = numpy.argwhere(read > 0)[-1]
    last = osr.CoordinateTransformation(system, wgs84).TransformPoint(x + (column + 0.5) * size, y - (row + 0.5) * size)
    what = " ".join([kind, *options, crs, f"{bands} bands"])
    print(json.dumps({"name": name, "what": what, "layer": layer if bands > 2 else None, "total": numpy.nansum(read), "last": last[:2]}))


LAYOUTS = [[], ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "SPARSE_OK=YES"], ["BIGTIFF=YES", "BLOCKYSIZE=5", "INTERLEAVE=BAND"]]
for kind in ("Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "Float32", "Float64"):
    values = pixels * (1 if kind == "Byte" else 250) / (7 if "Float" in kind else 1)
    packings = [["COMPRESS=NONE"], ["COMPRESS=PACKBITS"]] + [
        [f"COMPRESS={compression}", f"PREDICTOR={predictor}"]
        for compression in ("LZW", "DEFLATE", "ZSTD")
        for predictor in ((1, 2, 3) if "Float" in kind else (1, 2))
    ]
    for packing, order, layout, bands in itertools.product(packings, ("LITTLE", "BIG"), LAYOUTS, (1, 3)):
        # libtiff itself writes the floating-point predictor wrongly in a byte order that is not the machine's.
        if not (order == "BIG" and "PREDICTOR=3" in packing) and draws.random() < share:
            write(kind, [*packing, f"ENDIANNESS={order}", *layout], bands, values)
for compression, kind in itertools.product(("LERC", "LERC_DEFLATE", "LERC_ZSTD"), ("Byte", "Float32")):
    write(kind, [f"COMPRESS={compression}"])
for kind, bits in (("Byte", 1), ("Byte", 4), ("UInt16", 12), ("Float32", 16)):
    write(kind, [f"NBITS={bits}"], values=pixels % 2**bits)


def mask(band):
    band.GetDataset().CreateMaskBand(gdal.GMF_PER_DATASET)
    band.GetMaskBand().WriteArray((pixels % 3 > 0) * 255)


for inside in ("YES", "NO"):
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", inside)
    write("Byte", change=mask)
write("Byte", ["ALPHA=YES"], bands=2)
for when in ("change", "reopened"):
    write("Int16", **{when: lambda band: (band.SetScale(0.1), band.SetOffset(2), band.SetNoDataValue(7))})
    for missing in (numpy.nan, -numpy.inf, numpy.inf, -99999.9, -3.4028234663852886e38, 1e20):
        write("Float32", values=numpy.where(pixels > 60, missing, pixels), **{when: lambda band: band.SetNoDataValue(missing)})
write("Byte", ["PROFILE=BASELINE"], crs="EPSG:32737")
for projection in (
    "aea +lat_1=20 +lat_2=-23 +lon_0=25", "laea +lat_0=5 +lon_0=20", "lcc +lat_1=5 +lat_2=15 +lat_0=2 +lon_0=30 +x_0=1000",
    "lcc +lat_1=5 +lat_0=5 +k_0=0.999 +lon_0=30", "tmerc +lon_0=36 +k=0.9999 +x_0=3000 +units=us-ft", "merc +lat_ts=-7 +lon_0=20",
    "sinu +lon_0=10", "moll", "eqc +lat_ts=10", "cea +lat_ts=30", "aeqd +lat_0=1 +lon_0=35", "cass +lat_0=1 +lon_0=37",
    "sterea +lat_0=1 +lon_0=35 +k=0.999", "eqdc +lat_1=5 +lat_2=15 +lon_0=30", "poly +lon_0=35", "omerc +lat_0=-2 +lonc=36 +alpha=20 +k=0.9999",
):
    write("Byte", crs=f"+proj={projection} +datum=WGS84")
for projection in ("utm +zone=37 +south", "longlat"):
    write("Byte", crs=f"+proj={projection} +ellps=clrk80 +towgs84=-160,-6,-302")
