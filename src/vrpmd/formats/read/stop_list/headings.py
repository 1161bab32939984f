"""What the words of a heading say about a column of stops.

They may be English, Portuguese, Spanish, German or French, and are listed without accents.
"""

import re
from functools import lru_cache

from vrpmd.formats.read.notation.quantities import unit_in, unit_named
from vrpmd.formats.read.notation.words import BRACKETS, CURRENCY, key, vocabulary, words
from vrpmd.formats.read.tables.evidence import Guess, Rank
from vrpmd.formats.read.tables.leftovers import CONTACT
from vrpmd.model.terms.columns import HOURS, STOP_COLUMNS

# The type is known by its values.
_OWN = {key(name): name for name in STOP_COLUMNS if name != "type"}
# Our other names have other uses too, as a `service` of words or a `pickup` of yes and no has.
_SURE = ("x", "y", "lat", "lon", "demand")
# A place to park, as a heading or as a row's type.
PARKING = (
    r"parking(lot|site|spot|place|space|bay)?|carpark|(un)?loading(bay|zone)|estaciona?mi?ento|vaga"
    r"|aparcamiento|parqueadero|(zonade)?carga[ey]descarga|parkplatz|ladezone"
    r"|stationnement|(aire|place)delivraison"
)
# Whole headings besides our own names, without case, accents, brackets and punctuation.
_USUAL = {
    "id": r"(stop|cust|customer|client|node|location|site)?(id|no|nr|number|code)|codigo",
    "name": r"(stop|customer|client|location|site)?name|stop|customer|client|node|location|site"
    r"|label|nome|cliente",
    "x": r"x(coord|coordinate|pos)?|coordx|easting",
    "y": r"y(coord|coordinate|pos)?|coordy|northing",
    "lat": r"lat|latitude",
    "lon": r"lon|lng|long|longitude",
    "demand": r"demands?|demanda|quantity|qty|quantidade|load|weight|volume|amount|q",
    "service": r"service(time|duration)?(mins?|minutes)?|duration|stoptime|servico|st",
    "open": r"ready(time|date)?",
    "close": r"due(date|time)?",
    "release": r"(order)?released?(time|at)?|orderready(time|at)?|readyatdepot"
    r"|(horade)?libera(cao|cion)|freigabe(zeit)?",
    "penalty": r"(drop|skip|unserved)?penalty(cost)?|prize|penalidade?|penalizacion|penalite"
    r"|strafkosten",
    "priority": r"(order|stop|delivery)?prio(rity)?(level|class)?|prioridade?|prioritat|priorite",
    "skills": r"(required|vehicle)?skills?(required|needed)?|requires|habilidades|competences"
    r"|fahigkeiten",
    "parking": rf"({PARKING})(id|no|nr|code)?|parkat",
}
_SERVICE_BY_CREW = re.compile(r"service(?:time)?(?:crew)?(\d{1,3})(?:min)?")
_OPENING_HOURS = (("opening", "hours"), ("opening", "times"), ("offnungs", "zeit"))
# The numbers of further windows.
_FURTHER = {str(n): n for n in range(2, 10)} | {"second": 2, "third": 3}
_LONGEST = 7  # words of a heading

_NUMBER = vocabulary("id no nr n num number numero nummer code codigo cod ref reference #")
_NAME = vocabulary("name nome nombre nom")
_SUBJECT = vocabulary(
    "order stop customer cust client delivery job shipment consignment store shop outlet account"
    " point place location site pedido cliente entrega parada loja ponto punto tienda kunde kunden"
    " auftrag auftrags bestell liefer filiale commande livraison arret magasin company empresa"
    " firma business recipient destinatario empfanger destinataire"
)
_FILLER = vocabulary("of the de do da del du d s")
_LAT = vocabulary("lat latitude latitud breite breitengrad")
_LON = vocabulary("lon lng long longitude longitud lange langengrad")
_POINT = vocabulary(
    "coordinates coordinate coords coord coordenadas coordenada koordinaten koordinate coordonnees"
    " gps geo geometry geolocation wkt position pos latlon latlng latlong lonlat lnglat xy"
)
_LOAD = vocabulary(
    "demand demands demanda demande bedarf nachfrage quantity qty quantidade qtd qtde cantidad"
    " quantite qte menge anzahl weight wt mass peso gewicht poids volume volumes volumen load"
    " carga ladung"
)
PICKUP = vocabulary("pickup pickups backhaul coleta recolha recogida abholung abhol ramassage")
DELIVERY = vocabulary(
    "delivery deliveries deliver drop dropoff linehaul entrega entregas lieferung zustellung"
    " livraison"
)
_SERVICE = vocabulary(
    "service svc servico servicio atendimento atencion unload unloading descarga dechargement"
    " entlade ablade dwell handling duration duracao duracion dauer duree"
)
_STAY = vocabulary("stop site visit parada visita stand halte stopp arret")
_TIME = vocabulary("time times tempo tiempo zeit temps hora horario heure hour")
_WINDOW = vocabulary("window windows tw timewindow slot janela ventana zeitfenster creneau fenetre")
_WINDOW |= vocabulary("hours horario horaires plage")
_OPENS = vocabulary("open opens opening earliest abre abertura apertura ouverture offnung offnet")
_OPENS |= vocabulary("fruhestens")
_CLOSES = vocabulary("close closes closing latest deadline fecha fechamento cierra cierre")
_CLOSES |= vocabulary("fermeture schliesst schliessung spatestens")
_FROM = vocabulary("start from begin after early ready inicio desde von ab beginn debut")
_UNTIL = vocabulary("end to until till before by late due fim ate fin hasta bis ende")
# As in `not before` and `no later than`.
_NEGATED = {
    "open": vocabulary("before earlier antes vor avant"),
    "close": vocabulary("after later depois apos despues nach apres"),
}
_NOT = vocabulary("not no nao nicht pas")
_FIRST = vocabulary("1 first")
_MONEY = vocabulary(
    "price cost value fee charge revenue invoice due paid valor preco custo precio importe preis"
    " kosten wert betrag prix montant"
)
_REMARK = CONTACT | vocabulary("floor notes note comment comments obs date data datum")

# These narrow a heading down, and leave what it gives the same.
_PLAIN = _SUBJECT | vocabulary(
    "total gross net actual estimated est expected planned required requested ordered avg average"
    " daily to be in on at for per deliver delivered drop dropoff cargo goods freight product bruto"
    " liquido neto brut brutto netto gesamt totale medio estimado previsto em en no na a"
)


@lru_cache(maxsize=4096)
def guesses(heading: str) -> tuple[Guess, ...]:
    """What a heading would be, if the values under it agree."""
    whole, said = key(heading), words(BRACKETS.sub(" ", heading))
    if by_crew := _SERVICE_BY_CREW.fullmatch(whole):
        return (Guess(f"service_{int(by_crew[1])}", Rank.USUAL if "time" in whole else Rank.OWN),)
    if len(said) > _LONGEST:
        return ()
    if further := _further_window(said):
        return (further,)
    found = (None if said[-1:] == ("#",) else _by_whole(whole)) or _by_words(said)
    if not found or (CURRENCY.search(heading) and not STOP_COLUMNS[found.name].is_money):
        return ()
    if found.name == "parking" and unit_in(heading, "time"):
        return ()
    return (found, Guess("coordinates", Rank.USUAL)) if whole == "location" else (found,)


def is_no_load(heading: str) -> bool:
    """Whether a heading names something whose digits are no amount of goods."""
    said = words(heading)
    numbered = bool(said) and said[-1] in _NUMBER
    return numbered or bool((_REMARK | _MONEY).intersection(said) or CURRENCY.search(heading))


def is_label(heading: str) -> bool:
    """Whether a heading is that of an id or a name."""
    return any(name in ("id", "name") for name, _ in guesses(heading))


@lru_cache(maxsize=1024)
def is_parking(text: str) -> bool:
    """Whether a text says no more than a place to park."""
    return bool(re.fullmatch(PARKING, key(text)))


def is_delivery(heading: str) -> bool:
    """Whether a heading says no more than what is delivered."""
    said = set(words(BRACKETS.sub(" ", heading))) - {"amount", "size", "off", "to"}
    return bool(said) and said <= DELIVERY


def mentions_load(heading: str) -> bool:
    """Whether a heading has a word for an amount of goods, whatever else it says."""
    return bool(_LOAD.intersection(words(heading)) or unit_in(heading, "load"))


def _further_window(said: tuple[str, ...]) -> Guess | None:
    """`open2`, `TW2 start` or `second window`."""
    numbers = [_FURTHER[word] for word in said if word in _FURTHER]
    rest = tuple(word for word in said if word not in (*_FURTHER, "nd", "rd"))
    found = _by_words(rest) if len(numbers) == 1 else None
    if not found or found.name not in HOURS:
        return None
    return Guess(f"{found.name}{numbers[0]}", Rank.OWN if rest == (found.name,) else Rank.WORDED)


def _by_whole(whole: str) -> Guess | None:
    if name := _OWN.get(whole):
        return Guess(name, Rank.SURE if name in _SURE else Rank.OWN)
    usual = (name for name, pattern in _USUAL.items() if re.fullmatch(pattern, whole))
    return next((Guess(name, Rank.USUAL) for name in usual), None)


def _by_words(said: tuple[str, ...]) -> Guess | None:
    said = tuple(word for word in said if word not in _FILLER)
    name = said and (_position(set(said)) or _label(said) or _measure(said))
    return Guess(name, Rank.WORDED) if name else None


def _position(said: set[str]) -> str | None:
    if said & _LAT and said & _LON:
        return "coordinates"
    if said & _LAT or said & _LON:
        return "lat" if said & _LAT else "lon"
    axes = said & {"x", "y"}
    if len(axes) == 1 and said - axes <= _POINT | _SUBJECT | {"utm", "m", "km"}:
        return axes.pop()
    return "coordinates" if said & _POINT or len(axes) == 2 else None


def _label(said: tuple[str, ...]) -> str | None:
    if set(said) <= _NUMBER | _SUBJECT | _NAME:
        return "id" if _NUMBER.intersection(said) else "name"
    return None


def _measure(said: tuple[str, ...]) -> str | None:
    """Each word must be known, since one more makes `load sequence` or `service zone` of it."""
    loads = {word for word in said if unit_named(word, "load")}
    times = {word for word in said if unit_named(word, "time") not in ("", "days")}
    if said[-1] in _NUMBER or said == ("load", "order"):
        return None
    present = set(said) - _PLAIN
    goods = present - loads - _LOAD - _NUMBER
    if not goods and (present & _LOAD or any(len(word) > 1 for word in loads)):
        return "demand"
    if (goods & PICKUP or "pick" in goods) and goods <= PICKUP | {"pick", "up", "amount"}:
        return "pickup"
    stays = _STAY.intersection(said) and (times or present & _TIME)
    if present - times <= _SERVICE | _STAY | _TIME and (present & _SERVICE or stays):
        return "service"
    return _hours(set(said) - times - (_PLAIN - _UNTIL), said)


def _hours(present: set[str], said: tuple[str, ...]) -> str | None:
    opens, closes = present & (_OPENS | _FROM), present & (_CLOSES | _UNTIL)
    neutral = _WINDOW | _TIME | _SERVICE | _FIRST | {"arrive", "arrival"}
    for name, ends in _NEGATED.items() if _NOT.intersection(said) else ():
        if present & ends and present - ends <= neutral | _NOT | {"than"}:
            return name
    if not present - opens - closes <= neutral:
        return None
    if (opens and closes) or tuple(w for w in said if w not in _FIRST) in _OPENING_HOURS:
        return "window"
    if opens or closes:
        return "open" if opens else "close"
    return "window" if _WINDOW.intersection(said) else None
