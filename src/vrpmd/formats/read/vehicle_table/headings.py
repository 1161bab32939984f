"""What a heading of a vehicle table may name."""

import re

from vrpmd.formats.read.notation.quantities import unit_in, unit_named
from vrpmd.formats.read.notation.words import BRACKETS, CURRENCY, key, vocabulary, words
from vrpmd.formats.read.tables.evidence import Guess, Rank
from vrpmd.model.terms.columns import VEHICLE_COLUMNS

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
STATUS = rf"({_VEHICLE}|current)?(status|statut|estado|situacao|zustand|etat)"

# Whole headings without their unit, the surest first. Among several names, the values decide.
_HEADINGS: list[tuple[str, Rank, str]] = [
    (r"available", Rank.SURE, "available count"),
    *((key(name), Rank.SURE, name) for name in VEHICLE_COLUMNS if name != "id"),
    (r"(vehicle|truck)type|tipo|(fahrzeug)?typ", Rank.SURE, "type"),
    (r"(vehicle|truck)?name|vehicle|veiculo|vehiculo|vehicule", Rank.SURE, "type id"),
    (r"(number|no|#)ofvehicles|quantity|qty|quantidade|cantidad|anzahl", Rank.SURE, "count"),
    (r"number|no|#|fleet", Rank.SURE, "count id"),
    (r"vehicles|nombre", Rank.SURE, "count type id"),
    (r"payload|maxload|capacidade?|kapazitat|nutzlast|capacite", Rank.SURE, "capacity"),
    (r"(max(imum)?)?crew(size)?|equipe|equipo|besatzung|equipage", Rank.SURE, "max_crew"),
    (r"max(imum)?(route)?(time|duration)|shift(length)?|jornada|schicht", Rank.SURE, "max_time"),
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
    stems = ["".join(said)]
    if said and (unit_named(said[-1], "load") or unit_named(said[-1], "time")):
        stems.append("".join(word for word in said[:-1] if word not in ("in", "em", "en")))
    for stem in stems:
        for pattern, rank, names in _PATTERNS:
            # `driver hours` is no driver.
            if pattern.fullmatch(stem) and (stem == stems[0] or _takes_a_unit(names[0])):
                return _unless_qualified(heading, rank, names)
    return ()


def describes(heading: str) -> bool:
    """Whether a column is for people, even if it has numbers, dates or repeated words."""
    return bool(_DESCRIBING.fullmatch(key(heading)))


def _takes_a_unit(name: str) -> bool:
    return VEHICLE_COLUMNS[name].measure not in ("text", "flag")


def _unless_qualified(heading: str, rank: Rank, names: list[str]) -> tuple[Guess, ...]:
    said = words(CURRENCY.sub("", heading).replace("/", " per "))
    if not _BUT_NOT.get(names[0], frozenset()).isdisjoint(said):
        return ()
    if VEHICLE_COLUMNS[names[0]].is_money and _is_another_rate(names[0], heading, said):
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
