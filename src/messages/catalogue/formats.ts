// What can be wrong with a file of each format. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const FORMATS_MESSAGES = {
  "archive.tooLarge": {
    en: "{name} unpacks to more than {unpackedBytes} MB, the limit. Cut the data to your region.",
    fr: "{name} dépasse une fois décompressé la limite de {unpackedBytes} Mo. Limitez les données à votre région.",
  },
  "archive.tooManyFiles": {
    en: "{name} holds more than {archiveMembers, number} files, the limit. Pack only the layer that you need.",
    fr: "{name} dépasse la limite de {archiveMembers, number} fichiers. N’archivez que la couche dont vous avez besoin.",
  },
  "archive.badChecksum": { en: "the checksum of {member} is wrong", fr: "la somme de contrôle de {member} est fausse" },
  "archive.tooDeep": {
    en: "{name} is packed more than {archiveDepth} archives deep. Unpack it first.",
    fr: "{name} est enfoui sous plus de {archiveDepth} niveaux d’archives. Décompressez-le d’abord.",
  },
  "archive.nothingToRead": {
    en: "{name} holds no shapefile, GeoJSON, CSV or other file that gridspan reads. Check that it is the right archive.",
    fr: "{name} ne contient ni shapefile, ni GeoJSON, ni CSV, ni autre fichier que gridspan sache lire. Vérifiez que c’est la bonne archive.",
  },

  "asciiGrid.broken": {
    en: "{name} is not a whole ASCII grid: {cause}. Export it again.",
    fr: "{name} n’est pas une grille ASCII complète : {cause}. Exportez-la de nouveau.",
  },
  "asciiGrid.badHeader": {
    en: "its header lacks a corner or a cell size",
    fr: "il manque à son en-tête un coin ou une taille de cellule",
  },
  "asciiGrid.tooFew": {
    en: "it has fewer values than its header says",
    fr: "elle a moins de valeurs que son en-tête n’en annonce",
  },
  "asciiGrid.notNumber": { en: "{word} is not a number", fr: "{word} n’est pas un nombre" },
  "asciiGrid.tooMany": {
    en: "it has more values than its header says",
    fr: "elle a plus de valeurs que son en-tête n’en annonce",
  },

  "shapefile.shortDbf": { en: "its .dbf is shorter than it says", fr: "son .dbf est plus court qu’annoncé" },
  "shapefile.badEncoding": {
    setting: "encoding",
    en: "{name}: its attributes are not valid {encoding} text. Give the right <flag>--encoding</flag>.",
    fr: "{name} : ses attributs ne sont pas du texte {encoding} valide. Donnez le bon <flag>--encoding</flag>.",
  },
  "shapefile.shortShx": { en: "its .shx is shorter than it says", fr: "son .shx est plus court qu’annoncé" },
  "shapefile.shortShp": { en: "its .shp is shorter than it says", fr: "son .shp est plus court qu’annoncé" },
  "shapefile.otherShx": { en: "its .shx belongs to another file", fr: "son .shx appartient à un autre fichier" },
  "shapefile.multipatch": {
    en: "{name} holds 3D multipatches, which gridspan does not read. Export their footprints or centres.",
    fr: "{name} contient des multipatchs 3D, que gridspan ne lit pas. Exportez leurs emprises ou leurs centres.",
  },
  "shapefile.noDbf": {
    en: "it comes without a .dbf file, so it has no columns. If there is one, keep it beside the .shp.",
    fr: "sans fichier .dbf, il n’a pas de colonnes. S’il en existe un, joignez-le au .shp.",
  },
  "shapefile.unpaired": {
    en: "{name} has {geometries, number} shapes but {count, number} rows in its .dbf, so they cannot be paired. Keep its .shx beside it, or export it again.",
    fr: "{name} a {geometries, number} formes mais {count, number} lignes dans son .dbf, et elles ne peuvent pas être appariées. Joignez-y son .shx, ou exportez-le de nouveau.",
  },
  "shapefile.onlyPart": {
    en: "{name} is only a part of a shapefile. Give the .shp file beside it.",
    fr: "{name} n’est qu’une partie d’un shapefile. Joignez-y le fichier .shp.",
  },

  "csv.openQuote": {
    en: 'a quotation mark is not closed, or stands inside a quoted value. Close it, or double it ("").',
    fr: 'un guillemet n’est pas fermé, ou se trouve dans une valeur entre guillemets. Fermez-le, ou doublez-le ("").',
  },
  "csv.tooManyValues": {
    en: 'it has {cells} values, but the header has {width}. Put quotes around any value that holds a {isTab, select, true {tab} other {"{delimiter}"}}.',
    fr: 'elle a {cells} valeurs, mais l’en-tête en a {width}. Mettez entre guillemets toute valeur qui contient {isTab, select, true {une tabulation} other {"{delimiter}"}}.',
  },
  "csv.swallowingQuote": {
    en: 'a quotation mark opens here and closes only in a later row, which it would swallow. Remove it, or double it ("").',
    fr: 'un guillemet s’ouvre ici et ne se ferme que dans une ligne suivante, qu’il engloberait. Supprimez-le, ou doublez-le ("").',
  },
  "csv.badDumpRow": {
    en: "it has {cells} values, where a {format} row has {columns}. Download the file again.",
    fr: "elle a {cells} valeurs, alors qu’une ligne {format} en a {columns}. Téléchargez de nouveau le fichier.",
  },

  "geonames.otherFeatures": {
    en: "the {rows, plural, one {# row} other {# rows}} for rivers, regions and the like",
    fr: "{rows, plural, one {# ligne} other {# lignes}} de rivières, régions et autres",
  },
  "geonames.abandoned": {
    en: "the {places, plural, one {# place} other {# places}} marked abandoned, destroyed or historical",
    fr: "{places, plural, one {# lieu abandonné, détruit ou historique} other {# lieux abandonnés, détruits ou historiques}}",
  },
  "geonames.placesOnly": {
    en: "only populated places (class P) are used, not {leftOut}.",
    fr: "seuls les lieux habités (classe P) sont utilisés, et non {leftOut}.",
  },

  "esri.quantized": {
    en: "{file} has coordinates rounded for drawing. Download it again without quantization.",
    fr: "{file} a des coordonnées arrondies pour l’affichage. Téléchargez-le de nouveau sans quantification.",
  },
  "esri.curves": {
    en: "it has true curves. Download it again with returnTrueCurves=false.",
    fr: "elle contient de vraies courbes. Téléchargez de nouveau avec returnTrueCurves=false.",
  },
  "esri.badGeometry": {
    en: "its geometry is not valid. Correct or remove the feature.",
    fr: "sa géométrie n’est pas valide. Corrigez ou supprimez l’entité.",
  },

  "flatgeobuf.curves": {
    en: "{file} holds curves, which gridspan reads only from a GeoPackage. Convert it: ogr2ogr OUT.gpkg IN.fgb",
    fr: "{file} contient des courbes, que gridspan ne lit que dans un GeoPackage. Convertissez-le : ogr2ogr OUT.gpkg IN.fgb",
  },
  "flatgeobuf.short": {
    en: "it has {features} of its {promised} features",
    fr: "il contient {features} de ses {promised} entités",
  },

  "geojson.notGeoJson": {
    en: '{file} is JSON, but not GeoJSON. It needs "type": "FeatureCollection" and a list of "features".',
    fr: '{file} est du JSON, mais pas du GeoJSON. Il lui faut "type": "FeatureCollection" et une liste "features".',
  },
  "geojson.notObject": { en: "it is not an object", fr: "ce n’est pas un objet" },
  "geojson.badType": { en: "its type is {type}", fr: "son type est {type}" },
  "geojson.noGeometries": { en: 'it has no list of "geometries"', fr: 'elle n’a pas de liste "geometries"' },
  "geojson.badNesting": {
    en: "its coordinates are not nested as its type needs",
    fr: "ses coordonnées ne sont pas imbriquées comme son type l’exige",
  },
  "geojson.notFeature": {
    en: 'its "type" is {type}, not "Feature". Correct it, or export the file again.',
    fr: 'son "type" est {type}, et non "Feature". Corrigez-le, ou exportez de nouveau le fichier.',
  },
  "geojson.badGeometry": {
    en: "its geometry is not valid: {fault}. Correct or remove the feature.",
    fr: "sa géométrie n’est pas valide : {fault}. Corrigez ou supprimez l’entité.",
  },
  "geojson.badProperties": {
    en: 'its "properties" must be an object or null. Correct or remove the feature.',
    fr: 'son membre "properties" doit être un objet ou null. Corrigez ou supprimez l’entité.',
  },
  "geojson.tooManyProperties": {
    en: "{file} has more than {mostColumns} different properties. Export it with only those you need.",
    fr: "{file} a plus de {mostColumns} propriétés différentes. Exportez-le avec seulement celles dont vous avez besoin.",
  },

  "geometry.latitudeFirst": {
    en: '{column} was read as latitude, then longitude. If it is the other way round, rename it "lon lat".',
    fr: '{column} a été lue comme latitude, puis longitude. Si c’est l’inverse, renommez-la "lon lat".',
  },
  "geometry.chosenColumn": {
    en: 'positions were taken from {column}, not {others}. To choose a column, rename it "geometry".',
    fr: 'les positions viennent de {column}, et non de {others}. Pour choisir une colonne, renommez-la "geometry".',
  },
  "geometry.invalid": {
    en: "{text} in column {column} is not valid {notation}. Write it like {example}; spreadsheets cut off long values.",
    fr: "{text}, dans la colonne {column}, n’est pas valide ({notation}). Écrivez-le comme {example} ; les tableurs tronquent les valeurs longues.",
  },
  "geometry.mixedSystems": {
    en: "its SRID is {stated}, but earlier rows have {srid}. Export the file in one coordinate system.",
    fr: "son SRID est {stated}, mais les lignes précédentes ont {srid}. Exportez le fichier dans un seul système de coordonnées.",
  },
  "geometry.tooDeep": {
    en: "it is nested more than {nesting} levels deep",
    fr: "elle a plus de {nesting} niveaux d’imbrication",
  },
  "geometry.unknownType": { en: "its type, {type}, is unknown", fr: "son type, {type}, est inconnu" },
  "geometry.wkt": {
    en: "WKT of points, straight lines or polygons",
    fr: "WKT de points, de lignes droites ou de polygones",
  },
  "geometry.wkbExample": { en: "0101000000…, as PostGIS does", fr: "0101000000…, à la manière de PostGIS" },
  "geometry.geopoint": { en: "as a geopoint", fr: "géopoint" },
  "geometry.position": { en: "as a position", fr: "position" },

  "geopackage.badGeometry": {
    en: "its geometry cannot be read: {reason}. Export the layer again as points, straight lines or polygons.",
    fr: "sa géométrie est illisible : {reason}. Exportez de nouveau la couche en points, lignes droites ou polygones.",
  },
  "geopackage.stillOpen": {
    en: "it may still be open in QGIS, with its latest edits in a -wal file. Close it there first, or give both files.",
    fr: "il est peut-être encore ouvert dans QGIS, ses dernières modifications étant dans un fichier -wal. Fermez-le d’abord, ou donnez les deux fichiers.",
  },
  "geopackage.plainSqlite": {
    en: "{file} is a SQLite database, but not a GeoPackage. Export the layer as a GeoPackage.",
    fr: "{file} est une base SQLite, mais pas un GeoPackage. Exportez la couche en GeoPackage.",
  },
  "geopackage.badView": {
    en: "it is a view that gridspan cannot run. Export it as a layer.",
    fr: "c’est une vue que gridspan ne peut pas exécuter. Exportez-la comme couche.",
  },
  "geopackage.notGeometry": { en: "it is not a GeoPackage geometry", fr: "ce n’est pas une géométrie de GeoPackage" },
  "geopackage.badLog": {
    en: "its -wal file is no log of SQLite",
    fr: "son fichier -wal n’est pas un journal de SQLite",
  },

  "gpx.badPosition": {
    en: "{file}, line {lineNumber}: {written} is not a longitude and latitude. Correct or remove it.",
    fr: "{file}, ligne {lineNumber} : {written} n’est pas une longitude et une latitude. Corrigez ou supprimez cette valeur.",
  },

  "json.cutShort": {
    en: "{fault}. If the file was cut short or edited by hand, export it again.",
    fr: "{fault}. Si le fichier a été tronqué ou modifié à la main, exportez-le de nouveau.",
  },
  "json.serverError": {
    en: "{file} holds a server's error, not data: {error}. Download it again.",
    fr: "{file} contient l’erreur d’un serveur, et non des données : {error}. Téléchargez-le de nouveau.",
  },
  "json.tooDeep": {
    en: "{file} is nested more than {nesting} levels deep, which map data has no need for. Export it again.",
    fr: "{file} a plus de {nesting} niveaux d’imbrication, ce dont des données cartographiques n’ont pas besoin. Exportez-le de nouveau.",
  },
  "json.mapData": { en: "map data", fr: "données cartographiques" },
  "json.transferLimit": {
    en: "it is incomplete: the server cut the download short (exceededTransferLimit). Download the whole layer.",
    fr: "il est incomplet : le serveur a interrompu le téléchargement (exceededTransferLimit). Téléchargez toute la couche.",
  },
  "json.atLine": { en: "{file}, line {line}", fr: "{file}, ligne {line}" },
  "json.invalid": {
    en: "{place}: this is not valid JSON ({cause})",
    fr: "{place} : ce n’est pas du JSON valide ({cause})",
  },

  "kml.badPosition": {
    en: "{broken} is not longitude,latitude",
    fr: "{broken} n’est pas de la forme longitude,latitude",
  },
  "kml.otherXml": {
    en: "{file} is XML or a web page, but not KML, GPX or OSM data. If a download failed, fetch it again; otherwise export it as GeoJSON or KML.",
    fr: "{file} est du XML ou une page web, mais ni du KML, ni du GPX, ni des données OSM. Si un téléchargement a échoué, recommencez-le ; sinon, exportez-le en GeoJSON ou en KML.",
  },
  "kml.cutShort": {
    en: "{file} is cut short: it has no closing '<'/kml>. Download or export it again.",
    fr: "{file} est tronqué : il lui manque la balise '<'/kml>. Téléchargez-le ou exportez-le de nouveau.",
  },
  "kml.invalid": {
    en: "this is not valid KML ({cause}). Correct it, or export the file again.",
    fr: "ce n’est pas du KML valide ({cause}). Corrigez-le, ou exportez de nouveau le fichier.",
  },
  "kml.tooDeep": {
    en: "{file} is nested more than {nesting} levels deep. Export it again with fewer folders.",
    fr: "{file} a plus de {nesting} niveaux d’imbrication. Exportez-le de nouveau avec moins de dossiers.",
  },
  "kml.strayPlacemark": { en: "a Placemark is not opened or closed", fr: "un Placemark n’est pas ouvert ou pas fermé" },
  "kml.openPlacemark": { en: "a Placemark is not closed", fr: "un Placemark n’est pas fermé" },
  "kml.onlyLinks": {
    en: "{file} only links to its data, at {links}. Download that, and give it instead.",
    fr: "{file} ne fait que renvoyer à ses données, en {links}. Téléchargez-les, et donnez-les à sa place.",
  },
  "kml.alsoLinks": {
    en: "it links to more data, at {links}, which is not read.",
    fr: "il renvoie à d’autres données, en {links}, qui ne sont pas lues.",
  },

  "osm.remark": {
    en: "it may be incomplete, as the server remarked {serverRemark}. Download it again.",
    fr: "il est peut-être incomplet, car le serveur a signalé {serverRemark}. Téléchargez-le de nouveau.",
  },
  "osm.missingNodes": {
    en: 'it lacks some nodes of {ways, plural, one {# way} other {# ways}}, which have gaps there. Ask Overpass for "out geom".',
    fr: 'il lui manque des nœuds de {ways, plural, one {# chemin} other {# chemins}}, qui y sont interrompus. Demandez "out geom" à Overpass.',
  },
  "osm.cutShort": {
    en: "{file} is cut short: it has no closing '<'/osm>. Download it again.",
    fr: "{file} est tronqué : il lui manque la balise '<'/osm>. Téléchargez-le de nouveau.",
  },

  "parquet.tooLarge": {
    en: "{file} has {rows, number} rows in {unpacked, number} MB, which is past the limit. Cut it to your region.",
    fr: "{file} a {rows, number} lignes en {unpacked, number} Mo, ce qui dépasse la limite. Limitez-le à votre région.",
  },

  "raster.shortSidecar": {
    en: "The .aux.xml beside {name} is cut short. Restore it, or delete it.",
    fr: "Le fichier .aux.xml qui accompagne {name} est tronqué. Restaurez-le, ou supprimez-le.",
  },
  "raster.notGeoreferenced": {
    en: "{name} is a TIFF with no position on the Earth. Export it as a GeoTIFF.",
    fr: "{name} est un TIFF sans position sur la Terre. Exportez-le en GeoTIFF.",
  },
  "raster.otherMask": { en: "its mask has another size", fr: "son masque a une autre taille" },
  "raster.firstImage": {
    en: "only the first of its {pages} images is read.",
    fr: "seule la première de ses {pages} images est lue.",
  },
  "raster.badCompression": { en: "its compressed pixels make no sense", fr: "ses pixels compressés sont incohérents" },
  "raster.tooLarge": {
    en: "{file} has {width, number} by {height, number} pixels, past the limit of {rasterPixels, number}, or a tenth of that in one strip. Clip it to your region, or use a coarser raster.",
    fr: "{file} a {width, number} pixels sur {height, number}, au-delà de la limite de {rasterPixels, number}, ou d’un dixième de celle-ci par bande. Découpez-le selon votre région, ou utilisez un raster moins fin.",
  },
  "raster.badSize": { en: "its size makes no sense", fr: "sa taille est incohérente" },
  "raster.compression": {
    en: "{name, select, rare {a rare} other {{name}}} compression",
    fr: "une compression {name, select, rare {rare} other {{name}}}",
  },
  "raster.pixelType": {
    en: "{isComplex, select, true {complex} other {{bits}-bit}} pixels",
    fr: "des pixels {isComplex, select, true {complexes} other {de {bits} bits}}",
  },
  "raster.unsupported": {
    en: "{file} uses {cause}, which gridspan does not read. Convert it: gdal_translate -ot Float32 -co COMPRESS=DEFLATE IN.tif OUT.tif",
    fr: "{file} utilise {cause}, que gridspan ne lit pas. Convertissez-le : gdal_translate -ot Float32 -co COMPRESS=DEFLATE IN.tif OUT.tif",
  },
  "raster.missingPixels": { en: "some of its pixels are missing", fr: "il lui manque des pixels" },
  "raster.hasNoColumn": {
    en: "<flag>{flag}</flag> names a column, and a raster has none. Leave it out; <flag>--served-near</flag> tells who has power.",
    fr: "<flag>{flag}</flag> désigne une colonne, et un raster n’en a pas. Retirez-le ; <flag>--served-near</flag> indique qui a l’électricité.",
  },
  "raster.badPixel": {
    en: 'the pixel in column {column} is {value}, which is no demand. If it means "no data", declare it: gdal_edit.py -a_nodata {value}',
    fr: "le pixel de la colonne {column} vaut {value}, ce qui n’est pas une demande. S’il signifie « pas de donnée », déclarez-le : gdal_edit.py -a_nodata {value}",
  },
  "raster.tooManyPoints": {
    setting: "cell",
    en: "{table} gives more than {points, number} points, the limit. Use a larger <flag>--cell</flag>, or clip it.",
    fr: "{table} dépasse la limite de {points, number} points. Utilisez une <flag>--cell</flag> plus grande, ou découpez-le.",
  },
  "raster.outsideProjection": {
    setting: "projection",
    en: "a pixel lies outside the projection. Clip the raster, or choose another <flag>--projection</flag>.",
    fr: "un pixel est hors de la projection. Découpez le raster, ou choisissez une autre <flag>--projection</flag>.",
  },
  "raster.summed": {
    en: "{table}: its {pixels, plural, one {# pixel} other {# pixels}} with demand were summed into {points, plural, one {# point} other {# points}}, one for each {side, number} km square.",
    fr: "{table} : ses {pixels, plural, one {# pixel habité} other {# pixels habités}} ont été sommés en {points, plural, one {# point} other {# points}}, un par carré de {side, number} km.",
  },
  "raster.empty": {
    en: "{table} has no pixel above zero. Check that it is the right raster and band.",
    fr: "{table} n’a aucun pixel supérieur à zéro. Vérifiez que c’est le bon raster et la bonne bande.",
  },
  "raster.misplaced": {
    en: "{file} is a raster, which has no place here. Give a file of lines or points.",
    fr: "{file} est un raster, qui n’a pas sa place ici. Donnez un fichier de lignes ou de points.",
  },

  "spreadsheet.tooLarge": {
    en: "{file} has a sheet of {rows, number} rows by {width, number} columns, past the limit of {sheetCells, number} cells. Delete stray cells, or save it as CSV.",
    fr: "{file} a une feuille de {rows, number} lignes sur {width, number} colonnes, au-delà de la limite de {sheetCells, number} cellules. Supprimez les cellules isolées, ou enregistrez-le en CSV.",
  },
  "spreadsheet.filtered": {
    en: "its filter hides {rows, plural, one {# row} other {# rows}}, but all rows are read. To select some, give <flag>{flag}</flag>.",
    fr: "son filtre masque {rows, plural, one {# ligne} other {# lignes}}, mais toutes les lignes sont lues. Pour en choisir, donnez <flag>{flag}</flag>.",
  },
  "spreadsheet.password": {
    en: "{file} is protected by a password. Save it without one.",
    fr: "{file} est protégé par un mot de passe. Enregistrez-le sans mot de passe.",
  },
  "spreadsheet.otherOffice": {
    en: "{file} is an Office file, but no workbook. Give a spreadsheet, or CSV.",
    fr: "{file} est un fichier Office, mais pas un classeur. Donnez un classeur, ou un CSV.",
  },
  "spreadsheet.badSheet": {
    en: "this sheet cannot be read. Save the workbook again.",
    fr: "cette feuille est illisible. Enregistrez de nouveau le classeur.",
  },

  "file.tooLarge": {
    en: "{name} is {size, number} MB, and the limit is {fileBytes} MB. Cut it to your region, or drop columns that you do not need.",
    fr: "{name} fait {size, number} Mo, et la limite est de {fileBytes} Mo. Limitez-le à votre région, ou supprimez les colonnes inutiles.",
  },
  "file.binary": {
    en: "{name} holds NUL bytes, so it is damaged, or in a format that gridspan does not read. Give GeoJSON, CSV, xlsx, a shapefile, GeoPackage, KML or GeoTIFF.",
    fr: "{name} contient des octets NUL : il est endommagé, ou dans un format que gridspan ne lit pas. Donnez un GeoJSON, un CSV, un xlsx, un shapefile, un GeoPackage, un KML ou un GeoTIFF.",
  },
  "file.empty": { en: "{name} is empty. Export it again.", fr: "{name} est vide. Exportez-le de nouveau." },
  "file.notAFile": {
    en: "A file is given as '{' name, bytes '}', with its content in a Uint8Array.",
    fr: "Un fichier se donne sous la forme '{' name, bytes '}', avec son contenu dans un Uint8Array.",
  },
  "file.damaged": {
    en: "{file} is damaged or cut short, and cannot be read as {format} ({reason}). Download or export it again.",
    fr: "{file} est endommagé ou incomplet, et ne peut être lu comme {format} ({reason}). Téléchargez-le ou exportez-le de nouveau.",
  },

  "otherFormat.byOgr": { en: "Convert it: ogr2ogr OUT.gpkg {input}", fr: "Convertissez-le : ogr2ogr OUT.gpkg {input}" },
  "otherFormat.byGdal": {
    en: "Convert it: gdal_translate IN OUT.tif",
    fr: "Convertissez-le : gdal_translate IN OUT.tif",
  },
  "otherFormat.geodatabase": { en: "an Esri File Geodatabase", fr: "une géodatabase fichier d’Esri" },
  "otherFormat.dxf": { en: "a DXF drawing from CAD", fr: "un dessin DXF de CAO" },
  "otherFormat.withSystem": {
    en: "{byOgr} -a_srs EPSG:CODE, with the code of its coordinate system",
    fr: "{byOgr} -a_srs EPSG:CODE, avec le code de son système de coordonnées",
  },
  "otherFormat.dwg": { en: "a DWG drawing from CAD", fr: "un dessin DWG de CAO" },
  "otherFormat.saveAsDxf": {
    en: "Save it as DXF. {byOgr} -a_srs EPSG:CODE",
    fr: "Enregistrez-le en DXF. {byOgr} -a_srs EPSG:CODE",
  },
  "otherFormat.mapInfo": { en: "a MapInfo table", fr: "une table MapInfo" },
  "otherFormat.netCdf": { en: "NetCDF or HDF", fr: "du NetCDF ou du HDF" },
  "otherFormat.raster": { en: "a raster of another kind than GeoTIFF", fr: "un raster d’un autre type que GeoTIFF" },
  "otherFormat.qgisProject": {
    en: "a QGIS project, which only points to its data",
    fr: "un projet QGIS, qui ne fait que renvoyer à ses données",
  },
  "otherFormat.giveLayer": { en: "Give the file of the layer itself", fr: "Donnez le fichier de la couche elle-même" },
  "otherFormat.archive": {
    en: "an archive of another kind than zip or gzip",
    fr: "une archive d’un autre type que zip ou gzip",
  },
  "otherFormat.unpack": { en: "Unpack it first", fr: "Décompressez-la d’abord" },
  "otherFormat.unread": {
    en: "{name} is {format}, which gridspan does not read. {remedy}",
    fr: "{name} est {format}, que gridspan ne lit pas. {remedy}",
  },

  "encoding.unknown": {
    setting: "encoding",
    en: "The encoding {encoding} is unknown. Give <flag>--encoding</flag> a name such as utf-8, windows-1252, cp850 or macintosh.",
    fr: "L’encodage {encoding} est inconnu. Donnez à <flag>--encoding</flag> un nom tel que utf-8, windows-1252, cp850 ou macintosh.",
  },
  "encoding.guessed": {
    setting: "encoding",
    en: "its text is not UTF-8, so it was read as windows-1252. If names look wrong, give <flag>--encoding</flag>.",
    fr: "son texte n’est pas en UTF-8, et a été lu en windows-1252. Si les noms sont déformés, donnez <flag>--encoding</flag>.",
  },
  "encoding.invalid": {
    setting: "encoding",
    en: "{file} is not valid {encoding} text. Save it again as UTF-8, or give the right <flag>--encoding</flag>.",
    fr: "{file} n’est pas du texte {encoding} valide. Enregistrez-le de nouveau en UTF-8, ou donnez le bon <flag>--encoding</flag>.",
  },
  "encoding.strayCharacter": {
    setting: "encoding",
    en: "{file}, line {line}: the file is UTF-8, but a character here is not. Retype it, or give <flag>--encoding</flag>.",
    fr: "{file}, ligne {line} : le fichier est en UTF-8, mais un caractère ne l’est pas ici. Retapez-le, ou donnez <flag>--encoding</flag>.",
  },
  "file.neverEnds": { en: "reading it does not come to an end", fr: "sa lecture ne se termine pas" },
  "osm.otherCompression": {
    en: "its blocks are packed in a way other than zlib",
    fr: "ses blocs sont compressés autrement qu’avec zlib",
  },
  "osm.endsEarly": {
    en: "it ends in the middle of a block, so the download may have broken off",
    fr: "il s’arrête au milieu d’un bloc : le téléchargement a peut-être été interrompu",
  },
  "osm.otherFeature": {
    en: "it needs the feature {feature}, which only special extracts have",
    fr: "il demande la fonction {feature}, propre à des extraits particuliers",
  },
} satisfies Catalogue;
