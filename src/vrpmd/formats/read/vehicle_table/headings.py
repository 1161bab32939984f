"""What a heading of a vehicle table may name."""

import re

from vrpmd.formats.read.notation.holds import suffix_in
from vrpmd.formats.read.notation.quantities import unit_in, unit_named
from vrpmd.formats.read.notation.words import BRACKETS, CURRENCY, key, vocabulary, words
from vrpmd.formats.read.tables.evidence import Guess, Rank
from vrpmd.model.terms.columns import VEHICLE_COLUMNS
from vrpmd.model.terms.term import Term

# A table may give a shift in one cell, which `Problem` does not take.
TERMS = VEHICLE_COLUMNS | {"window": Term("window", "window", "a shift", tentative=True)}

_LONGEST = 60  # characters of a heading
_COST = r"(costs?|custo|coste?o?|kosten|cout)"
_OF = r"(of|d[eou]l?)?"
_VEHICLE = r"(vehicle|truck|van|lorry|veiculo|vehiculo|vehicule|fahrzeug|lkw|camion|caminhao)"
_OWNED = rf"({_VEHICLE}|fleet|unit|asset|frota|flota|wagen)"
_NUMBER = r"(number|numero|nummer|num|no|nr|n|#)"
_ID = rf"(id|code|codigo|{_NUMBER})"
_DRIVER = r"(driver|motorista|condu[ct]+or|chofer|chauffeur|conducteur|fahrer|autista)"
_MAX = r"(max(im(um|al?e?|o))?)"
_LOAD = r"(load(ing)?|payload|weight|cargo|carrying|carga|charge|peso|lade|pallet)"
_VOLUME = r"((cargo|load|lade)?(volumen?|vol)|cube|cubic|cubagem)"
_SHIFT = r"(shift|work(ing)?|duty|available|tw|(time)?window|turno|jornada|schicht|arbeits|service)"
_START = r"(starts?|begin|from|opens?|earliest(start|departure)?|inicio|desde|beginn|von|debut)"
_END = r"(ends?|finish|to|until|closes?|latest(end|return)?|fim|fin|ate|hasta|ende|bis)"
_TIME = r"(time|hora|zeit|heure)?"
_HOUR = r"(h|hr|hour|hourly|hora|stunde|std|heure|min|minute)"
_BREAK = r"((lunch|meal|rest)?break|lunch|pause|pausa|almoco|descanso|intervalo)"
STATUS = rf"({_VEHICLE}|current)?(status|statut|estado|situacao|zustand|etat)"

# Whole headings without their unit, the surest first. Among several names, the values decide.
_HEADINGS: list[tuple[str, Rank, str]] = [
    (r"available", Rank.SURE, "available count"),
    (r"end|to", Rank.USUAL, "end close"),
    (r"shift|jornada|schicht", Rank.SURE, "max_time window"),
    *(
        (key(name), Rank.OWN if term.tentative else Rank.SURE, name)
        for name, term in VEHICLE_COLUMNS.items()
        if name != "id"
    ),
    (r"(vehicle|truck)type|tipo|(fahrzeug)?typ", Rank.SURE, "type"),
    (r"(vehicle|truck)?name|vehicle|veiculo|vehiculo|vehicule", Rank.SURE, "type id"),
    (r"(number|no|#)ofvehicles|quantity|qty|quantidade|cantidad|anzahl", Rank.SURE, "count"),
    (r"number|no|#|fleet", Rank.SURE, "count id"),
    (r"vehicles|nombre", Rank.SURE, "count type id"),
    (r"payload|maxload|capacidade?|kapazitat|nutzlast|capacite", Rank.SURE, "capacity"),
    (r"(max(imum)?)?crew(size)?|equipe|equipo|besatzung|equipage", Rank.SURE, "max_crew"),
    (r"max(imum)?(route)?(time|duration)|shiftlength", Rank.SURE, "max_time"),
    (r"(tempo|tiempo|duree)max(imo)?", Rank.SURE, "max_time"),
    (r"(home)?depot(id)?|home|base|deposito|almacen|lager", Rank.SURE, "depot"),
    (rf"(fixed|fix|vehicle|daily)?{_COST}(fix[oe]|fijo|perday)?", Rank.SURE, "cost"),
    (rf"{_COST}(per|por|pro|par)?(distance|km|mile|mi)", Rank.SURE, "cost_per_distance"),
    (rf"(distance|variable){_COST}", Rank.SURE, "cost_per_distance"),
    (rf"(is|{_VEHICLE})?(active|available|availability|inservice)(today)?", Rank.SURE, "available"),
    (r"disponi(vel|ble|bilidade?|bilite)|ac?tiv[oa]", Rank.SURE, "available"),
    (r"verfugbar(keit)?|aktiv|actif", Rank.SURE, "available"),
    (STATUS, Rank.SURE, "available"),
    (rf"{_OWNED}{_ID}|{_ID}{_OF}{_OWNED}", Rank.OWN, "id"),
    (rf"({_VEHICLE}|licen[cs]e|number|registration)?plate{_NUMBER}?", Rank.OWN, "plate"),
    (rf"{_VEHICLE}?(registration|reg|rego){_NUMBER}?|vrm", Rank.USUAL, "plate"),
    (r"placas?|matricula|patente|targa|kenteken|plaque", Rank.USUAL, "plate"),
    (r"(kfz|amtl(iches)?)?kennz(eichen)?|(plaqued?)?immat(riculation)?", Rank.USUAL, "plate"),
    (rf"(assigned|default)?{_DRIVER}(name)?|(nome?|nombre){_OF}{_DRIVER}", Rank.OWN, "driver"),
    (rf"(assigned)?{_DRIVER}{_ID}", Rank.USUAL, "driver"),
    (rf"{_VEHICLE}(class|category|art)|(tipo|type){_OF}{_VEHICLE}", Rank.USUAL, "type"),
    (rf"{_NUMBER}{_OF}{_OWNED}s|{_OWNED}count|fleetsize|qtde?", Rank.USUAL, "count"),
    (rf"{_MAX}?{_VEHICLE}?{_LOAD}?(capacity|kapazitat)(weight)?", Rank.USUAL, "capacity"),
    (rf"(capacidade?|capacite)({_OF}{_LOAD})?{_MAX}?", Rank.USUAL, "capacity"),
    (rf"{_MAX}({_LOAD}|kg|pallets|nutzlast|zuladung)", Rank.USUAL, "capacity"),
    (rf"{_LOAD}({_MAX}|limit|utile?)|zuladung|portata|laadvermogen", Rank.USUAL, "capacity"),
    (rf"{_MAX}(shift|(working)?hours)|shiftduration", Rank.USUAL, "max_time"),
    (rf"{_MAX}?{_VOLUME}(capacity|{_MAX}|limit|util)?", Rank.USUAL, "capacity"),
    (
        rf"(capacity|capacidade?)({_VOLUME}|weight)|{_MAX}(m3|cbm|cases|boxes)",
        Rank.USUAL,
        "capacity",
    ),
    (rf"{_SHIFT}{_TIME}{_START}{_TIME}|{_START}{_OF}{_SHIFT}", Rank.USUAL, "open"),
    (rf"{_SHIFT}{_TIME}{_END}{_TIME}|{_END}{_OF}{_SHIFT}", Rank.USUAL, "close"),
    (rf"{_TIME}{_OF}{_START}{_TIME}", Rank.WORDED, "open"),
    (rf"{_TIME}{_OF}{_END}{_TIME}", Rank.WORDED, "close"),
    (rf"{_SHIFT}?(hours|times?|zeit|window)|turno|horario|horaires", Rank.USUAL, "window"),
    (r"(route)?end(s?at|depot|location|point|id)|returnto", Rank.USUAL, "end"),
    (rf"{_VEHICLE}?(skills?|capabilities|equipment|features)", Rank.USUAL, "skills"),
    (r"habilidades|competences|ausstattung|fahigkeiten", Rank.USUAL, "skills"),
    (rf"{_BREAK}(time|duration|length|dauer)?", Rank.USUAL, "break_time"),
    (rf"{_BREAK}(time)?window", Rank.USUAL, "break_window"),
    (rf"{_MAX}(trips|tours|viagens|viajes|touren)|tripsperday", Rank.USUAL, "max_trips"),
    (r"reload(ing)?(time|duration)?|turnaround(time)?", Rank.USUAL, "reload_time"),
    (rf"{_MAX}?range|{_MAX}(route)?(distance|km|miles)", Rank.USUAL, "max_distance"),
    (r"autonomi[ae]|reichweite", Rank.USUAL, "max_distance"),
    (rf"{_MAX}(stops|drops|visits|tasks|paradas|stopps)|stoplimit", Rank.USUAL, "max_stops"),
    (rf"hourly({_COST}|rate)|time{_COST}|stundensatz", Rank.USUAL, "cost_per_time"),
    (r"nr|num|numero|nummer", Rank.USUAL, "count id"),
    (rf"{_VEHICLE}|unit|nome?", Rank.WORDED, "type id"),
    (r"id|code|codigo|lfdnr|s[lr]?no", Rank.WORDED, "id"),
]
_PATTERNS = [(re.compile(pattern), rank, names.split()) for pattern, rank, names in _HEADINGS]

# With one of these words, a heading names something else: `shift (start)`, `capacity (seats)`.
_BUT_NOT = {
    "max_time": vocabulary("start starts begin end ends from to until inicio fim fin beginn ende"),
    "capacity": vocabulary("seats passengers persons people fuel tank battery kwh engine cc gross"),
    "cost": vocabulary("hourly weekly monthly yearly annual week month year purchase"),
}
_PER = vocabulary("per por pro par je")
_ONE_USE = vocabulary("day dia tag jour route rota ruta tour trip shift use vehicle truck")

# What a fleet's records say of a vehicle, and no plan depends on.
_DESCRIBING = re.compile(
    rf"{_VEHICLE}?(make|brand|manufacturer|model|makemodel|(model)?year|colou?r|vin|fuel(type)?)"
    r"|marca|marke|marque|hersteller|modell?[oe]?|ano|annee|baujahr|cor|farbe|couleur"
    r"|combusti(vel|ble)|kraftstoff|carburant|odometer|mileage|kilometerstand|chassis(number)?"
    r"|(purchase|acquisition)date|last(service|maintenance|inspection)(date)?"
)


def guesses(heading: str) -> tuple[Guess, ...]:
    """What a heading may name, the likeliest first."""
    if len(heading) > _LONGEST:
        return ()
    said = words(CURRENCY.sub("", BRACKETS.sub(" ", heading)))
    if re.match(_COST, "".join(said)) and unit_in(heading, "distance"):
        return _unless_qualified(heading, Rank.SURE, ["cost_per_distance"])
    whole = "".join(words(CURRENCY.sub("", heading)))
    if re.fullmatch(rf"({_COST}|rate)(per|por|pro|par|je)?{_HOUR}", whole):
        return (Guess("cost_per_time", Rank.SURE),)
    # `shift (start)` is another column than `shift`.
    stems = [whole] * bool(re.fullmatch(rf"{_SHIFT}({_START}|{_END})", whole)) or ["".join(said)]
    if said and any(unit_named(said[-1], kind) for kind in ("load", "time", "distance")):
        stems.append("".join(word for word in said[:-1] if word not in ("in", "em", "en")))
    for stem in stems:
        for pattern, rank, names in _PATTERNS:
            # `driver hours` is no driver.
            if pattern.fullmatch(stem) and (stem == stems[0] or _takes_a_unit(names[0])):
                return _unless_qualified(heading, rank, names)
    if kind := suffix_in(heading, "capacity"):
        found = _unless_qualified(heading, Rank.USUAL, ["capacity"])
        return tuple(Guess(f"{name}_{kind}", rank) for name, rank in found)
    return ()


def describes(heading: str) -> bool:
    """Whether a column is for people, even if it has numbers, dates or repeated words."""
    return bool(_DESCRIBING.fullmatch(key(heading)))


def _takes_a_unit(name: str) -> bool:
    return not TERMS[name].is_text


def _unless_qualified(heading: str, rank: Rank, names: list[str]) -> tuple[Guess, ...]:
    said = words(CURRENCY.sub("", heading).replace("/", " per "))
    if not _BUT_NOT.get(names[0], frozenset()).isdisjoint(said):
        return ()
    if names[0] in ("cost", "cost_per_distance") and _is_another_rate(names[0], heading, said):
        return ()
    return tuple(Guess(name, rank) for name in names)


def _is_another_rate(name: str, heading: str, said: tuple[str, ...]) -> bool:
    """Such as a cost per hour, per stop, per tonne or per 100 km."""
    if unit_in(heading, "load") or unit_in(heading, "time") == "h":
        return True
    per = next((said[n + 1 :] for n, word in enumerate(said) if word in _PER), ())
    if name == "cost":
        return "min" in said or (bool(per) and _ONE_USE.isdisjoint(per))
    return any(word in ("100", "1000") for word in said)
