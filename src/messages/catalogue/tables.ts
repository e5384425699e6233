// Layers, columns, filters, numbers and coordinates in any table. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const TABLES_MESSAGES = {
  "table.remark": { en: "{table}: {remark}", fr: "{table} : {remark}" },
  "table.noHeader": {
    en: "it has no header row, so its columns are called column1, column2 and so on.",
    fr: "sans ligne d’en-tête, ses colonnes s’appellent column1, column2, etc.",
  },
  "table.unitsRow": {
    en: "row {row} holds units ({units}), and is passed over. No value is converted.",
    fr: "la ligne {row} contient des unités ({units}), et est ignorée. Aucune valeur n’est convertie.",
  },
  "table.layer": { en: "{file}, layer {layer}", fr: "{file}, couche {layer}" },
  "table.atRow": { en: "{table}, {rowNoun} {row}: {problem}", fr: "{table}, {rowNoun} {row} : {problem}" },

  "layer.none": {
    en: "{file} has no layers. Export it again with its data.",
    fr: "{file} n’a aucune couche. Exportez-le de nouveau avec ses données.",
  },
  "layer.unknown": {
    en: "{file} has {isMissing, select, true {no} other {more than one}} layer {layer}.<remedy> Give <flag>{flag}</flag> one of {names}.</remedy>",
    fr: "{file} {isMissing, select, true {n’a aucune couche} other {a plusieurs couches}} {layer}.<remedy> Donnez à <flag>{flag}</flag> l’une de {names}.</remedy>",
  },
  "layer.hasViews": {
    en: "{file}: the layer {layer} was read. For a view of it, give <flag>{flag}</flag> one of {views}.",
    fr: "{file} : la couche {layer} a été lue. Pour l’une de ses vues, donnez à <flag>{flag}</flag> l’une de {views}.",
  },
  "layer.several": {
    en: "{file} has several layers that could hold the {wanted}: {names}.<remedy> Choose one with <flag>{flag}</flag>.</remedy>",
    fr: "{file} a plusieurs couches possibles pour les {wanted} : {names}.<remedy> Choisissez-en une avec <flag>{flag}</flag>.</remedy>",
  },
  "layer.noneSuits": {
    en: "{file} has no layer of {wanted}. It has {names}<remedy>; name one with <flag>{flag}</flag> to see what it lacks</remedy>.",
    fr: "{file} n’a aucune couche de {wanted}. Il a {names}<remedy> ; désignez-en une avec <flag>{flag}</flag> pour voir ce qui lui manque</remedy>.",
  },

  "column.none": { en: "It has no columns.", fr: "Il n’a pas de colonnes." },
  "column.list": { en: "Its columns are {columns}.", fr: "Ses colonnes sont {columns}." },
  "column.ambiguous": {
    en: "{table} has the columns {names}, and only one can be used.<remedy> Rename the other, or give the exact name to <flag>{flag}</flag>.</remedy>",
    fr: "{table} a les colonnes {names}, et une seule peut servir.<remedy> Renommez l’autre, ou donnez le nom exact à <flag>{flag}</flag>.</remedy>",
  },
  "column.unknown": {
    en: "{table} has no column {given} for <flag>{flag}</flag>. {columns}",
    fr: "{table} n’a pas de colonne {given} pour <flag>{flag}</flag>. {columns}",
  },
  "column.sameForBoth": {
    setting: "x",
    en: "<flag>--x</flag> and <flag>--y</flag> both mean the column {column}. Name one column for each.",
    fr: "<flag>--x</flag> et <flag>--y</flag> désignent tous deux la colonne {column}. Désignez une colonne pour chacun.",
  },
  "column.severalPositions": {
    setting: "x",
    en: "{table} has several positions in each row: {names}. Choose one with <flag>--x</flag> and <flag>--y</flag>.",
    fr: "{table} a plusieurs positions par ligne : {names}. Choisissez-en une avec <flag>--x</flag> et <flag>--y</flag>.",
  },

  "filter.badOperator": {
    en: "<flag>{flag}</flag> {filter} has an operator that gridspan lacks. Use one of {operators}.",
    fr: "<flag>{flag}</flag> {filter} a un opérateur que gridspan ne connaît pas. Utilisez l’un de {operators}.",
  },
  "filter.needsNumber": {
    en: "<flag>{flag}</flag> {filter}: {operator} takes one plain number, such as 1500.5. For a second condition, repeat <flag>{flag}</flag>.",
    fr: "<flag>{flag}</flag> {filter} : {operator} prend un seul nombre simple, tel que 1500.5. Pour une seconde condition, répétez <flag>{flag}</flag>.",
  },
  "filter.ambiguousNumber": {
    en: "{text} in column {column} could be {small} or {large}, which matters to <flag>{flag}</flag>.<remedy> Name the decimal mark with <flag>--decimal</flag> point or <flag>--decimal</flag> comma.</remedy>",
    fr: "{text}, dans la colonne {column}, peut valoir {small} ou {large}, ce qui compte pour <flag>{flag}</flag>.<remedy> Précisez le séparateur décimal avec <flag>--decimal</flag> point ou <flag>--decimal</flag> comma.</remedy>",
  },
  "filter.columnHolds": { en: "{column} holds {values}", fr: "{column} contient {values}" },
  "filter.oneAtATime": {
    en: " Give one condition at a time, with one of {operators}.",
    fr: " Donnez une seule condition à la fois, avec l’un de {operators}.",
  },
  "filter.noMatch": {
    en: "{table}: no {rowNoun} matches <flag>{flag}</flag> {where}. Column {tests}.{hint}",
    fr: "{table} : aucune ligne ne passe <flag>{flag}</flag> {where}. La colonne {tests}.{hint}",
  },
  "filter.valueAbsent": {
    en: "{table}: no {rowNoun} has the value {value} that <flag>{flag}</flag> names. Column {holds}.",
    fr: "{table} : aucune ligne n’a la valeur {value} que cite <flag>{flag}</flag>. La colonne {holds}.",
  },
  "filter.notNumbers": {
    en: "{table}: <flag>{flag}</flag> left out each {rowNoun} where {name} is no number, such as {notNumber}.",
    fr: "{table} : <flag>{flag}</flag> a écarté chaque ligne où {name} n’est pas un nombre, comme {notNumber}.",
  },

  "number.column": { en: "column {name}", fr: "la colonne {name}" },
  "number.blank": {
    en: "{column} is blank. Fill it in, or remove the {rowNoun}.",
    fr: "{column} est vide. Remplissez-la, ou supprimez cette ligne.",
  },
  "number.formula": {
    en: "{column} holds the formula {cell}, but not its value. Open the file in a spreadsheet, and save it again.",
    fr: "{column} contient la formule {cell}, mais pas sa valeur. Ouvrez le fichier dans un tableur, et enregistrez-le de nouveau.",
  },
  "number.tooLarge": {
    en: "{cell} in {column} is too large. Correct it, or use a larger unit.",
    fr: "{cell}, dans {column}, est trop grand. Corrigez-le, ou utilisez une unité plus grande.",
  },
  "number.negative": {
    en: "{cell} in {column} is negative. Use 0 or more.",
    fr: "{cell}, dans {column}, est négatif. Utilisez 0 ou plus.",
  },
  "number.notNumber": {
    en: "{cell} in {column} is not a {isAngle, select, true {{quantity}} other {number}}. Correct it, or remove the {rowNoun}.",
    fr: "{cell}, dans {column}, n’est pas {isAngle, select, true {une {quantity}} other {un nombre}}. Corrigez-le, ou supprimez cette ligne.",
  },
  "number.mixedCurrencies": {
    en: "column {name} mixes {currency} and {otherCurrency}. Write it all in one currency.",
    fr: "la colonne {name} mêle {currency} et {otherCurrency}. Écrivez tout dans une seule monnaie.",
  },
  "number.inColumn": { en: "{text} in column {name}", fr: "{text}, dans la colonne {name}," },
  "number.ambiguous": {
    setting: "decimal",
    en: "{subject} could be {small} or {large}.<remedy> Name the decimal mark with <flag>--decimal</flag> point or <flag>--decimal</flag> comma.</remedy>",
    fr: "{subject} peut valoir {small} ou {large}.<remedy> Précisez le séparateur décimal avec <flag>--decimal</flag> point ou <flag>--decimal</flag> comma.</remedy>",
  },
  "number.markGuessed": {
    setting: "decimal",
    en: "{table}: {subject} was read as {meaning}, as {isByOthers, select, true {other columns use} other {the format uses}} a decimal {mark}. If that is wrong, give <flag>--decimal</flag> {isPoint, select, true {comma} other {point}}.",
    fr: "{table} : {subject} a été lu comme {meaning}, car {isByOthers, select, true {d’autres colonnes utilisent} other {le format utilise}} {isPoint, select, true {le point décimal} other {la virgule décimale}}. Si c’est faux, donnez <flag>--decimal</flag> {isPoint, select, true {comma} other {point}}.",
  },

  "skipped.noPolygon": { en: "no polygon", fr: "pas de polygone" },
  "skipped.noLength": { en: "no length", fr: "pas de longueur" },
  "skipped.notLine": { en: "a point or polygon, not a line", fr: "un point ou un polygone, et non une ligne" },
  "skipped.noGeometry": { en: "no geometry", fr: "pas de géométrie" },
  "skipped.only": { en: ", only {skipped}", fr: ", seulement {skipped}" },
  "skipped.noPosition": { en: "no position", fr: "pas de position" },
  "skipped.notPoint": { en: "a line, not a point", fr: "une ligne, et non un point" },
  "skipped.blank": { en: "a blank {name}", fr: "{name} vide" },
  "skipped.more": { en: " and {count, number} more", fr: " et {count, number} autres" },
  "skipped.group": {
    en: "{count} with {reason} ({rowNoun}{areSeveral, select, true {s} other {}} {rows}{more})",
    fr: "{count} avec {reason} ({rowNoun}{areSeveral, select, true {s} other {}} {rows}{more})",
  },
  "skipped.all": { en: "{table}: skipped {skipped}.", fr: "{table} : ont été ignorées {skipped}." },

  "coordinates.maybeSwapped": {
    en: ", but they would if longitude and latitude were swapped in one of them. Check the order",
    fr: ", sauf à inverser longitude et latitude dans l’un d’eux. Vérifiez leur ordre",
  },
  "coordinates.checkBothFiles": {
    en: ". Check that both are the right files, and their coordinate systems",
    fr: ". Vérifiez ces fichiers et leurs systèmes de coordonnées",
  },
  "coordinates.noOverlap": {
    en: "{file} and {otherFile} do not overlap{hint}.",
    fr: "{file} et {otherFile} ne se recouvrent pas{hint}.",
  },
  "coordinates.unknownMethod": {
    en: "{origin}: {text} uses the projection method {method}, which gridspan lacks. Export the file in EPSG:4326.",
    fr: "{origin} : {text} utilise la méthode de projection {method}, que gridspan ne connaît pas. Exportez le fichier en EPSG:4326.",
  },
  "coordinates.unknownSystem": {
    en: "{origin}: {text} is not a known coordinate system. Give an EPSG code, a PROJ string or WKT.",
    fr: "{origin} : {text} n’est pas un système de coordonnées connu. Donnez un code EPSG, une chaîne PROJ ou du WKT.",
  },
  "coordinates.offScale": {
    setting: "projection",
    en: "<flag>--projection</flag> is off scale by {error, number, percent} here, and so are the cells and the meaning of <flag>--w</flag>. Leave it out for one that fits.",
    fr: "<flag>--projection</flag> a ici une erreur d’échelle de {error, number, percent}, tout comme les mailles et le sens de <flag>--w</flag>. Retirez-la pour en obtenir une qui convienne.",
  },
  "coordinates.projectionInDegrees": {
    setting: "projection",
    en: "<flag>--projection</flag> {projection} is in degrees. Give a projected system, such as a UTM zone, or leave it out.",
    fr: "<flag>--projection</flag> {projection} est en degrés. Donnez un système projeté, tel qu’une zone UTM, ou retirez-la.",
  },
  "coordinates.outsideProjection": {
    setting: "projection",
    en: "The point at {position} lies outside the projection {name}. Remove the point, or choose another <flag>--projection</flag>.",
    fr: "Le point en {position} est hors de la projection {name}. Supprimez ce point, ou choisissez une autre <flag>--projection</flag>.",
  },
  "coordinates.takenAsDegrees": {
    setting: "crs",
    en: "{table}: {x} and {y} were read as longitude and latitude. If they are not, give <flag>--crs</flag>, or <flag>--crs</flag> plane.",
    fr: "{table} : {x} et {y} ont été lues comme longitude et latitude. Sinon, donnez <flag>--crs</flag>, ou <flag>--crs</flag> plane.",
  },
  "coordinates.overridden": {
    en: "{table} states the coordinate system {crsLabel}; <flag>{flag}</flag> overrides it.",
    fr: "{table} indique le système de coordonnées {crsLabel} ; <flag>{flag}</flag> le remplace.",
  },
  "coordinates.overridable": {
    en: "{table}<remedy> (override it with <flag>{flag}</flag>)</remedy>",
    fr: "{table}<remedy> (remplacez-le avec <flag>{flag}</flag>)</remedy>",
  },
  "coordinates.nameColumns": {
    setting: "x",
    en: "Name the columns with <flag>--x</flag> and <flag>--y</flag>",
    fr: "Désignez les colonnes avec <flag>--x</flag> et <flag>--y</flag>",
  },
  "coordinates.longitudeFirst": { en: "Write longitude first", fr: "Écrivez la longitude en premier" },
  "coordinates.swapped": {
    en: "{position} has a latitude beyond ±90, so longitude and latitude may be swapped.<remedy> {remedy}, or give <flag>{flag}</flag> if these are not degrees.</remedy>",
    fr: "{position} a une latitude au-delà de ±90 : longitude et latitude sont peut-être inversées.<remedy> {remedy}, ou donnez <flag>{flag}</flag> si ce ne sont pas des degrés.</remedy>",
  },
  "coordinates.looksLikeMetres": {
    en: " It looks like metres<remedy>: name the coordinate system with <flag>{flag}</flag>, such as <cli><flag>{flag}</flag> </cli>EPSG:32628 for UTM zone 28N</remedy>.",
    fr: " Ce sont sans doute des mètres<remedy> : précisez le système de coordonnées avec <flag>{flag}</flag>, par exemple <cli><flag>{flag}</flag> </cli>EPSG:32628 pour la zone UTM 28N</remedy>.",
  },
  "coordinates.correctOrName": {
    en: "<remedy> Correct it, or give <flag>{flag}</flag> if these are not degrees.</remedy>",
    fr: "<remedy> Corrigez-la, ou donnez <flag>{flag}</flag> si ce ne sont pas des degrés.</remedy>",
  },
  "coordinates.outOfRange": {
    en: "{position} is not a longitude within ±180 and a latitude within ±90.{remedy}",
    fr: "{position} n’est pas une longitude entre ±180 et une latitude entre ±90.{remedy}",
  },
  "coordinates.notPosition": {
    en: "({x}, {y}) is not a position. Correct or remove it.",
    fr: "({x}, {y}) n’est pas une position. Corrigez-la ou supprimez-la.",
  },
  "coordinates.takenFromDemand": {
    en: "{table} is not in degrees and states no coordinate system, so it was read in that of the demand, {crsLabel}. If that is wrong, {hasFlag, select, true {give <flag>{flag}</flag>} other {export it with its coordinate system}}.",
    fr: "{table} n’est pas en degrés et n’indique aucun système de coordonnées : il a été lu dans celui de la demande, {crsLabel}. Si c’est faux, {hasFlag, select, true {donnez <flag>{flag}</flag>} other {exportez-le avec son système de coordonnées}}.",
  },
  "coordinates.looksLikeDegrees": {
    en: "{table}: its coordinates look like degrees, but {crsLabel} is a projected system.<remedy> Give <flag>{flag}</flag> EPSG:4326 for longitude and latitude.</remedy>",
    fr: "{table} : ses coordonnées ressemblent à des degrés, mais {crsLabel} est un système projeté.<remedy> Donnez <flag>{flag}</flag> EPSG:4326 pour la longitude et la latitude.</remedy>",
  },
  "coordinates.notInSystem": {
    en: "({x}, {y}) is not a position in {crsLabel}.<remedy> Correct it, or give the right <flag>{flag}</flag>.</remedy>",
    fr: "({x}, {y}) n’est pas une position dans {crsLabel}.<remedy> Corrigez-la, ou donnez le bon <flag>{flag}</flag>.</remedy>",
  },
  "coordinates.shiftIsRough": {
    en: "is good to only about {doubtMetres, number} m here",
    fr: "n’est précis ici qu’à {doubtMetres, number} m environ",
  },
  "coordinates.shiftIsUnknown": {
    en: "is unknown here, so positions may be off by some hundred metres, and on a remote island by up to 3 km",
    fr: "est inconnu ici : les positions peuvent être décalées de quelques centaines de mètres, et jusqu’à 3 km sur une île isolée",
  },
  "coordinates.datumShift": {
    en: "{table}: the datum shift from {crsLabel} to WGS84 {doubt}. For a better one, give <flag>{flag}</flag> an EPSG code, or a PROJ string with +towgs84.",
    fr: "{table} : le passage de {crsLabel} à WGS84 {doubt}. Pour mieux faire, donnez à <flag>{flag}</flag> un code EPSG, ou une chaîne PROJ avec +towgs84.",
  },
} satisfies Catalogue;
