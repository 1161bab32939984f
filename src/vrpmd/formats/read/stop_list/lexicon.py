"""The words of headings in English, Portuguese, Spanish, German and French, without accents."""

from vrpmd.formats.read.notation.words import vocabulary

NUMBER = vocabulary("id no nr n num number numero nummer code codigo cod ref reference #")
NAME = vocabulary("name nome nombre nom")
SUBJECT = vocabulary(
    "order stop customer cust client delivery job shipment consignment store shop outlet account"
    " point place location site pedido cliente entrega parada loja ponto punto tienda kunde kunden"
    " auftrag auftrags bestell liefer filiale commande livraison arret magasin company empresa"
    " firma business recipient destinatario empfanger destinataire"
)
FILLER = vocabulary("of the de do da del du d s")
LAT = vocabulary("lat latitude latitud breite breitengrad")
LON = vocabulary("lon lng long longitude longitud lange langengrad")
POINT = vocabulary(
    "coordinates coordinate coords coord coordenadas coordenada koordinaten koordinate coordonnees"
    " gps geo geometry geolocation wkt position pos latlon latlng latlong lonlat lnglat xy"
)
LOAD = vocabulary(
    "demand demands demanda demande bedarf nachfrage quantity qty quantidade qtd qtde cantidad"
    " quantite qte menge anzahl weight wt mass peso gewicht poids volume volumes volumen load"
    " carga ladung"
)
PICKUP = vocabulary("pickup pickups backhaul coleta recolha recogida abholung abhol ramassage")
SERVICE = vocabulary(
    "service svc servico servicio atendimento atencion unload unloading descarga dechargement"
    " entlade ablade dwell handling duration duracao duracion dauer duree"
)
STAY = vocabulary("stop site visit parada visita stand halte stopp arret")
TIME = vocabulary("time times tempo tiempo zeit temps hora horario heure hour")
WINDOW = vocabulary("window windows tw timewindow slot janela ventana zeitfenster creneau fenetre")
WINDOW |= vocabulary("hours horario horaires plage")
OPENS = vocabulary("open opens opening earliest abre abertura apertura ouverture offnung offnet")
OPENS |= vocabulary("fruhestens")
CLOSES = vocabulary("close closes closing latest deadline fecha fechamento cierra cierre")
CLOSES |= vocabulary("fermeture schliesst schliessung spatestens")
FROM = vocabulary("start from begin after early ready inicio desde von ab beginn debut")
UNTIL = vocabulary("end to until till before by late due fim ate fin hasta bis ende")
MONEY = vocabulary(
    "price cost value fee charge revenue invoice due paid valor preco custo precio importe preis"
    " kosten wert betrag prix montant"
)
CONTACT = vocabulary(
    "phone telephone tel mobile telefone telefono telefon celular fax zip zipcode postcode postal"
    " cep plz cp address street house floor endereco direccion adresse strasse haus rua calle rue"
    " notes note comment comments obs date data datum"
)


# These narrow a heading down, and leave what it gives the same.
PLAIN = SUBJECT | vocabulary(
    "total gross net actual estimated est expected planned required requested ordered avg average"
    " daily to be in on at for per deliver delivered drop dropoff cargo goods freight product bruto"
    " liquido neto brut brutto netto gesamt totale medio estimado previsto em en no na a"
)
