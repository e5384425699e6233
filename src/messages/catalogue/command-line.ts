// Messages that only the command line gives. The French is model-translated.

import type { Catalogue } from "../entry.ts";

export const COMMAND_LINE_MESSAGES = {
  "disk.missing": {
    en: "there is no such file or folder. Check the path.",
    fr: "ce fichier ou dossier n’existe pas. Vérifiez le chemin.",
  },
  "disk.notFolder": {
    en: "a part of that path is a file, not a folder. Check the path.",
    fr: "une partie de ce chemin est un fichier, et non un dossier. Vérifiez le chemin.",
  },
  "disk.inTheWay": {
    en: "a file of that name is in the way. Choose another path.",
    fr: "un fichier de ce nom existe déjà. Choisissez un autre chemin.",
  },
  "disk.isFolder": {
    en: "it is a folder. Give the path of a file.",
    fr: "c’est un dossier. Donnez le chemin d’un fichier.",
  },
  "disk.longPath": {
    en: "the path is too long. Choose a shorter one.",
    fr: "le chemin est trop long. Choisissez-en un plus court.",
  },
  "disk.linkLoop": {
    en: "its symbolic links form a loop. Check the path.",
    fr: "ses liens symboliques forment une boucle. Vérifiez le chemin.",
  },
  "disk.denied": {
    en: "permission is denied. Change its permissions, or choose another path.",
    fr: "l’accès est refusé. Changez ses droits, ou choisissez un autre chemin.",
  },
  "disk.notPermitted": {
    en: "permission is denied. Close any program that has it open, or choose another path.",
    fr: "l’accès est refusé. Fermez tout programme qui l’a ouvert, ou choisissez un autre chemin.",
  },
  "disk.busy": {
    en: "another program has it open. Close that program.",
    fr: "un autre programme l’a ouvert. Fermez ce programme.",
  },
  "disk.readOnly": {
    en: "the disk is read-only. Choose another path.",
    fr: "le disque est en lecture seule. Choisissez un autre chemin.",
  },
  "disk.full": {
    en: "the disk is full. Free some space, or choose another disk.",
    fr: "le disque est plein. Libérez de la place, ou choisissez un autre disque.",
  },
  "disk.quota": {
    en: "your disk quota is used up. Free some space.",
    fr: "votre quota de disque est épuisé. Libérez de la place.",
  },
  "disk.fileTooLarge": {
    en: "the file would be larger than this system allows. Choose another disk.",
    fr: "le fichier dépasserait la taille permise par ce système. Choisissez un autre disque.",
  },
  "disk.cannot": { en: "Cannot {attempt}: {cause}", fr: "Impossible {attempt} : {cause}" },
  "disk.read": { en: "read {path}", fr: "de lire {path}" },
  "disk.write": { en: "write {path}", fr: "d’écrire {path}" },
  "disk.writeTo": { en: "write to {path}", fr: "d’écrire dans {path}" },

  "output.needsPath": {
    setting: "out",
    en: "<flag>--out</flag> needs the path of a folder.",
    fr: "<flag>--out</flag> demande le chemin d’un dossier.",
  },
  "output.stillOpen": {
    setting: "out",
    en: "{path} is still open in QGIS or another program, as {log} shows. Close it there, or choose another <flag>--out</flag>. If nothing has it open, delete that file.",
    fr: "{path} est encore ouvert dans QGIS ou un autre programme, comme le montre {log}. Fermez-le, ou choisissez un autre <flag>--out</flag>. Si rien ne l’a ouvert, supprimez ce fichier.",
  },
  "output.otherKind": {
    setting: "out",
    en: "{folder} holds a {found}, which a {kind} would overwrite. Choose another <flag>--out</flag>.",
    fr: "{folder} contient un résultat « {found} », qu’un résultat « {kind} » écraserait. Choisissez un autre <flag>--out</flag>.",
  },
  "output.isFile": {
    setting: "out",
    en: "{path} is a file, and <flag>--out</flag> needs a folder. Choose another path.",
    fr: "{path} est un fichier, et <flag>--out</flag> demande un dossier. Choisissez un autre chemin.",
  },
  "output.isInput": {
    setting: "out",
    en: "{path} is an input of this run, and would be overwritten. Choose another <flag>--out</flag>.",
    fr: "{path} est une entrée de ce calcul, et serait écrasé. Choisissez un autre <flag>--out</flag>.",
  },
  "output.ownStyle": {
    en: "{path} is a style of your own, so it was kept. Delete it to get gridspan's.",
    fr: "{path} est un de vos styles, et a été conservé. Supprimez-le pour obtenir celui de gridspan.",
  },
  "output.notOurs": {
    setting: "out",
    en: "{path} was not written by gridspan, and would be overwritten. Move it, or choose another <flag>--out</flag>.",
    fr: "{path} n’a pas été écrit par gridspan, et serait écrasé. Déplacez-le, ou choisissez un autre <flag>--out</flag>.",
  },
  "output.leftOver": {
    en: "Left in {path} by an earlier run, and no part of this result: {leftOver}.",
    fr: "Laissé dans {path} par un calcul antérieur, et étranger à ce résultat : {leftOver}.",
  },
  "output.leftByKilledRun": {
    en: "{path} was left by a run that was killed, and holds results from before it. Delete it if you do not need them.",
    fr: "{path} a été laissé par un calcul interrompu, et contient des résultats antérieurs. Supprimez-le si vous n’en avez pas besoin.",
  },
  "output.noFeeders": {
    setting: "matpower",
    en: "The plan has no new line, so there is no MATPOWER case.",
    fr: "Le plan n’a aucune ligne nouvelle : il n’y a donc pas de cas MATPOWER.",
  },
  "output.idleLanguage": {
    setting: "language",
    en: "<flag>--language</flag> has no effect without <flag>--report</flag> or <flag>--tables</flag>.",
    fr: "<flag>--language</flag> est sans effet sans <flag>--report</flag> ni <flag>--tables</flag>.",
  },

  "terminal.stopping": {
    en: "Stopping, to verify and write the best plan so far. Press <stop>Ctrl-C</stop> again to give it up.",
    fr: "Arrêt en cours, pour vérifier et écrire le meilleur plan trouvé. Appuyez de nouveau sur <stop>Ctrl-C</stop> pour l’abandonner.",
  },
  "terminal.stdoutFailed": {
    setting: "out",
    en: "The standard output could not be written ({code}). The files under <flag>--out</flag> are not affected.",
    fr: "La sortie standard n’a pas pu être écrite ({code}). Les fichiers sous <flag>--out</flag> ne sont pas touchés.",
  },
  "terminal.noBrowser": {
    en: "No browser could be started. Open {path} yourself.",
    fr: "Aucun navigateur n’a pu être lancé. Ouvrez {path} vous-même.",
  },

  "fetch.webPage": { en: "the reply is a web page, not data", fr: "la réponse est une page web, et non des données" },
  "fetch.brokenJson": { en: "the reply is no whole JSON", fr: "la réponse n’est pas un JSON complet" },
  "fetch.notRaster": { en: "the reply is no raster", fr: "la réponse n’est pas un raster" },
  "fetch.emptyRaster": { en: "the raster has nobody in it", fr: "le raster ne contient aucun habitant" },
  "fetch.littleMediumVoltage": {
    en: "OpenStreetMap has only {medium, number} km of medium-voltage line here, beside {all, number} km of other power line. Much is most likely unmapped, so the plan overstates what must be built.",
    fr: "OpenStreetMap n’a ici que {medium, number} km de lignes à moyenne tension, contre {all, number} km d’autres lignes. Une grande partie manque sans doute, et le plan surestime donc ce qu’il faut construire.",
  },
  "fetch.partialReply": {
    en: "Overpass gave only a part, and remarked {remark}",
    fr: "Overpass n’en a donné qu’une partie, avec la remarque {remark}",
  },
  "fetch.notOverpass": { en: "the reply is not Overpass's JSON", fr: "la réponse n’est pas le JSON d’Overpass" },
  "fetch.unreadable": { en: "it cannot be read: {cause}", fr: "il est illisible : {cause}" },
  "fetch.tooLarge": { en: "it is over the limit of {fileBytes} MB", fr: "il dépasse la limite de {fileBytes} Mo" },
  "fetch.silent": { en: "it fell silent", fr: "le serveur ne répond plus" },
  "fetch.refused": {
    en: "{host} answered {status}{isMissing, select, true {, so it has no such file} other {}}",
    fr: "{host} a répondu {status}{isMissing, select, true { : il n’a pas ce fichier} other {}}",
  },
  "fetch.tooBusy": {
    en: "{host} is too busy ({status}). Try again later",
    fr: "{host} est surchargé ({status}). Réessayez plus tard",
  },
  "fetch.waiting": {
    en: "{host} is busy ({status}). Asking again in {seconds} s.",
    fr: "{host} est occupé ({status}). Nouvel essai dans {seconds} s.",
  },
  "fetch.unreachable": { en: "{host} cannot be reached ({code})", fr: "{host} est injoignable ({code})" },
  "fetch.brokeOff": {
    en: "the transfer from {host} broke off ({reason})",
    fr: "le transfert depuis {host} s’est interrompu ({reason})",
  },
  "fetch.byOverpass": {
    en: "By hand: download the country's .osm.pbf file from download.geofabrik.de into {folder}, and fetch again. Or run this query at overpass-turbo.eu, and save its raw data as {path}: {query}",
    fr: "À la main : téléchargez le fichier .osm.pbf du pays depuis download.geofabrik.de dans {folder}, puis relancez. Ou lancez cette requête sur overpass-turbo.eu, et enregistrez ses données brutes sous {path} : {query}",
  },
  "fetch.byListing": {
    en: "open {address} and download its simplifiedGeometryGeoJSON.",
    fr: "ouvrez {address} et téléchargez son simplifiedGeometryGeoJSON.",
  },
  "fetch.byDownload": { en: "download {address}", fr: "téléchargez {address}" },
  "fetch.byHand": {
    en: "By hand: {how}\n  Save it as {path}, and fetch again.",
    fr: "À la main : {how}\n  Enregistrez-le sous {path}, puis relancez fetch.",
  },
  "fetch.otherCountry": {
    setting: "out",
    en: "{path} is a project for {country}, not {code}. Choose another <flag>--out</flag>.",
    fr: "{path} est un projet pour {country}, et non pour {code}. Choisissez un autre <flag>--out</flag>.",
  },
  "fetch.giveUtilityLines": {
    setting: "existing",
    en: "{note} If you have the utility's lines, give them with <flag>--existing</flag>.",
    fr: "{note} Si vous avez les lignes de l’exploitant, donnez-les avec <flag>--existing</flag>.",
  },
  "fetch.noneMapped": {
    en: "OpenStreetMap gave no {name} for this country. The empty reply was not kept, and every plan will ask for them.",
    fr: "OpenStreetMap n’a rien donné pour la source {name} dans ce pays. La réponse vide n’a pas été gardée, et chaque plan la demandera.",
  },
  "fetch.inCells": {
    en: "The raster has over {points, number} settled pixels, so it is planned in 1 km cells.",
    fr: "Le raster compte plus de {points, number} pixels habités ; il est donc planifié en mailles de 1 km.",
  },
  "fetch.nameTheCountry": {
    en: "Give its English or French name, or its ISO code.",
    fr: "Donnez son nom anglais ou français, ou son code ISO.",
  },
  "fetch.noIsoCode": {
    en: "{name} has no ISO code, by which the services know a country. Get its files by hand; docs/real-data.md says where.",
    fr: "{name} n’a pas de code ISO, par lequel les services désignent un pays. Procurez-vous ses fichiers à la main ; docs/real-data.md indique où.",
  },
  "fetch.failed": {
    en: "error: {name} could not be fetched: {reason}{isSentence, select, true {} other {.}}\n  {byHand}",
    fr: "erreur : {name} n’a pas pu être téléchargé : {reason}{isSentence, select, true {} other {.}}\n  {byHand}",
  },
  "fetch.noNetwork": {
    en: "error: There seems to be no network. Check the connection, or name your proxy in HTTPS_PROXY.",
    fr: "erreur : il ne semble pas y avoir de réseau. Vérifiez la connexion, ou indiquez votre proxy dans HTTPS_PROXY.",
  },
  "fetch.noAddress": {
    en: "the reply names no https address for the file",
    fr: "la réponse ne donne aucune adresse https pour le fichier",
  },
  "fetch.badFileInPlace": {
    en: "{path} is here already, and was left as it is, but it cannot be used: {reason}. Move it away",
    fr: "{path} est déjà là et n’a pas été modifié, mais il est inutilisable : {reason}. Déplacez-le",
  },
  "fetch.badAddress": {
    setting: "address",
    en: "<flag>--address</flag> takes one of {services}, then = and an http or https address with no password in it.",
    fr: "<flag>--address</flag> prend l’un de {services}, puis = et une adresse http ou https sans mot de passe.",
  },
  "fetch.badOnly": {
    setting: "only",
    en: "<flag>--only</flag> takes some of {all}, not {unknown}.",
    fr: "<flag>--only</flag> prend des éléments parmi {all}, et non {unknown}.",
  },

  "queue.waitingForWorker": {
    setting: "queue",
    en: "Waiting for a worker. Start `gridspan worker <flag>--queue</flag> …` (version {version}) on any machine that reaches {address}.",
    fr: "En attente d’un worker. Lancez `gridspan worker <flag>--queue</flag> …` (version {version}) sur une machine qui atteint {address}.",
  },
  "queue.badPassword": {
    setting: "queue",
    en: "it refuses the user or password. Check the URL after <flag>--queue</flag>.",
    fr: "il refuse l’utilisateur ou le mot de passe. Vérifiez l’URL après <flag>--queue</flag>.",
  },
  "queue.noInfo": {
    en: "this user may not run INFO, which the queue needs. Grant it: ACL SETUSER NAME +info",
    fr: "cet utilisateur ne peut pas lancer INFO, dont la file a besoin. Accordez-le : ACL SETUSER NAME +info",
  },
  "queue.noRight": {
    en: "this user lacks a right that the queue needs. Grant all commands on the keys gridspan:* and bull:*.",
    fr: "il manque à cet utilisateur un droit dont la file a besoin. Accordez toutes les commandes sur les clés gridspan:* et bull:*.",
  },
  "queue.memoryFull": {
    en: "its memory is full. Free some or raise maxmemory, then run the same command to go on.",
    fr: "sa mémoire est pleine. Libérez-en ou augmentez maxmemory, puis relancez la même commande pour continuer.",
  },
  "queue.tooManyClients": {
    en: "it has as many clients as it allows. Close some, or raise maxclients.",
    fr: "il a atteint son nombre maximal de clients. Fermez-en, ou augmentez maxclients.",
  },
  "queue.noDatabase": {
    en: "it has no database of that number. Correct the number at the end of the URL, or leave it out.",
    fr: "il n’a pas de base de ce numéro. Corrigez le numéro à la fin de l’URL, ou retirez-le.",
  },
  "queue.replica": {
    en: "it is a read-only replica. Give the address of its primary.",
    fr: "c’est une réplique en lecture seule. Donnez l’adresse de son serveur principal.",
  },
  "queue.cannotSave": {
    en: "it cannot save to its disk, and so takes no writes. Free that disk.",
    fr: "il ne peut pas enregistrer sur son disque, et refuse donc les écritures. Libérez ce disque.",
  },
  "queue.valueTooLarge": {
    en: "it takes no value as large as these files. Raise proto-max-bulk-len, or zip them.",
    fr: "il n’accepte aucune valeur aussi grande que ces fichiers. Augmentez proto-max-bulk-len, ou compressez-les.",
  },
  "queue.tooOld": {
    en: "it is too old. The queue needs Redis {leastVersion} or later.",
    fr: "il est trop ancien. La file demande Redis {leastVersion} ou plus récent.",
  },
  "queue.unusable": {
    en: "Cannot use the Redis server at {address}: {advice}",
    fr: "Impossible d’utiliser le serveur Redis à {address} : {advice}",
  },
  "queue.badUrl": {
    setting: "queue",
    en: "<flag>--queue</flag> takes a URL such as redis://user:password@host:6379. Percent-encode any / ? # or @ in the password.",
    fr: "<flag>--queue</flag> prend une URL telle que redis://user:password@host:6379. Encodez en pourcentage tout / ? # ou @ du mot de passe.",
  },
  "queue.needsPackages": {
    setting: "queue",
    en: "<flag>--queue</flag> needs the optional packages bullmq and ioredis. Install them with `npm install bullmq ioredis`.",
    fr: "<flag>--queue</flag> demande les paquets facultatifs bullmq et ioredis. Installez-les avec `npm install bullmq ioredis`.",
  },
  "queue.noAnswer": { en: "no answer", fr: "aucune réponse" },
  "queue.unreachable": {
    setting: "queue",
    en: "Cannot use the Redis server at {address}: {cause}. Check that it runs, and the URL after <flag>--queue</flag>.",
    fr: "Impossible d’utiliser le serveur Redis à {address} : {cause}. Vérifiez qu’il tourne, ainsi que l’URL après <flag>--queue</flag>.",
  },
  "queue.mayEvict": {
    en: "The Redis server at {address} may drop runs when it is full. Set its maxmemory-policy to noeviction.",
    fr: "Le serveur Redis à {address} peut perdre des calculs quand il est plein. Réglez sa maxmemory-policy sur noeviction.",
  },
  "queue.lost": {
    en: "Lost the Redis server at {address}; trying again until it is back.",
    fr: "Le serveur Redis à {address} ne répond plus ; nouvelles tentatives jusqu’à son retour.",
  },
  "queue.filesTooLarge": {
    setting: "queue",
    en: "The files are {size, number} MB, and <flag>--queue</flag> carries at most {mostQueuedBytes} MB. Zip them, or leave out <flag>--queue</flag>.",
    fr: "Les fichiers font {size, number} Mo, et <flag>--queue</flag> en transporte au plus {mostQueuedBytes} Mo. Compressez-les, ou retirez <flag>--queue</flag>.",
  },
  "queue.batch": {
    en: "Sweep {sweep}: batch {id}, {runs, plural, one {# run} other {# runs}}",
    fr: "Balayage {sweep} : lot {id}, {runs, plural, one {# calcul} other {# calculs}}",
  },
  "queue.serving": {
    en: "Serving sweeps from {address} on {threads, plural, one {# thread} other {# threads}}. <stop>Ctrl-C</stop> ends it, and other workers take over its runs.",
    fr: "Les balayages de {address} sont servis sur {threads, plural, one {# fil} other {# fils}}. <stop>Ctrl-C</stop> y met fin, et d’autres workers reprennent ses calculs.",
  },
  "project.readsOutside": {
    en: "{name} reads files outside its own folder: {paths}.",
    fr: "{name} lit des fichiers situés hors de son dossier : {paths}.",
  },
  "project.mayRead": { en: "May gridspan read them? [y/N]", fr: "gridspan peut-il les lire ? [y/N]" },
  "project.notRead": {
    en: "Nothing was read. Copy the files into the project's folder, and correct their paths in the project.",
    fr: "Rien n’a été lu. Copiez les fichiers dans le dossier du projet, et corrigez leurs chemins dans le projet.",
  },
  "project.withinIsPath": {
    en: "{name} names the file {path} in <field>settings.within</field>, and a zipped project may read only its own files. Put that file in the zip, and name it in <field>files.within</field>.",
    fr: "{name} désigne le fichier {path} dans <field>settings.within</field>, or un projet zippé ne peut lire que ses propres fichiers. Mettez ce fichier dans le zip, et nommez-le dans <field>files.within</field>.",
  },
  "project.noTablesFromOutside": {
    en: "The tables that the project asks for would copy a file from outside it, so they are left out. To write them, give <flag>--tables</flag>.",
    fr: "Les tableaux que demande le projet copieraient un fichier extérieur : ils sont omis. Pour les écrire, donnez <flag>--tables</flag>.",
  },
  "output.editedKept": {
    en: "{path} may have been edited, so it is kept as {copy}.",
    fr: "{path} a peut-être été modifié : il est conservé sous {copy}.",
  },
  "project.lacksSource": {
    en: "{role, select, existing {The existing grid could not be fetched, so this plan knows no power line and overstates what must be built.} substations {The substations could not be fetched, so this plan takes the existing grid to have no limit.} roads {The roads could not be fetched, so the new lines ignore them.} other {The country's outline could not be fetched, so a new line may cross the border.}} Do you have that file?<remedy><cli> Run fetch again, or give the file with <flag>{flag}</flag>. To plan without it, give <flag>--without</flag> {role}.</cli></remedy>",
    fr: "{role, select, existing {Le réseau existant n’a pas pu être téléchargé : ce plan ne connaît aucune ligne et surestime ce qu’il faut construire.} substations {Les postes n’ont pas pu être téléchargés : ce plan suppose le réseau existant sans limite.} roads {Les routes n’ont pas pu être téléchargées : les lignes nouvelles les ignorent.} other {Le contour du pays n’a pas pu être téléchargé : une ligne nouvelle peut franchir la frontière.}} Avez-vous ce fichier ?<remedy><cli> Relancez fetch, ou donnez le fichier avec <flag>{flag}</flag>. Pour vous en passer, donnez <flag>--without</flag> {role}.</cli></remedy>",
  },
  "fetch.splitting": {
    en: "The query is too much for Overpass. It is now split into four by area.",
    fr: "La requête est trop lourde pour Overpass. Elle est découpée en quatre zones.",
  },
  "fetch.takingCoarser": {
    en: "WorldPop's 100 m file is too large, so its 1 km file is taken.",
    fr: "Le fichier à 100 m de WorldPop est trop gros : son fichier à 1 km est pris.",
  },
  "fetch.noRate": {
    en: "the World Bank gives no rate for this country",
    fr: "la Banque mondiale ne donne aucun taux pour ce pays",
  },
  "fetch.goingOnWithout": {
    en: "The project goes without its {name}: {reason}{isSentence, select, true {} other {.}}",
    fr: "Le projet se passe de la source {name} : {reason}{isSentence, select, true {} other {.}}",
  },
  "fetch.accessRates": {
    en: "{accessNow}, the World Bank's figures for {year}. They count off-grid power too.",
    fr: "{accessNow}, chiffres de la Banque mondiale pour {year}. Ils comptent aussi l’électricité hors réseau.",
  },
  "fetch.assumedServed": {
    en: "Places within {km, number} km of the mapped grid have power. If you know the true rate, give <flag>--access-now</flag>.",
    fr: "Les localités à moins de {km, number} km du réseau cartographié ont l’électricité. Si vous connaissez le vrai taux, donnez <flag>--access-now</flag>.",
  },
  "fetch.runAgain": {
    en: "Run the same command again later. It keeps what has arrived.",
    fr: "Relancez la même commande plus tard. Elle garde ce qui est arrivé.",
  },
} satisfies Catalogue;
