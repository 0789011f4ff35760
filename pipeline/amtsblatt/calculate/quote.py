"""What a new connection costs."""

from amtsblatt.calculate.connection.building import add_connection, add_extras, add_own_work
from amtsblatt.calculate.connection.contribution import add_contribution
from amtsblatt.calculate.connection.worksheet import Worksheet, named_by
from amtsblatt.calculate.lookup import described, find_utility
from amtsblatt.calculate.requests import QuoteRequest
from amtsblatt.calculate.results import Quote, totals
from amtsblatt.calculate.trust import no_prices, vat_warnings
from amtsblatt.model.errors import AmtsblattError
from amtsblatt.model.in_force import in_force, timelines_of
from amtsblatt.model.tariffs import Tariffs


def quote(tariffs: Tariffs, request: QuoteRequest) -> Quote:
    """What has no price is an open item. Raises AmtsblattError if no terms hold on the day."""
    sector, day = request.sector, request.on
    utility = find_utility(tariffs, request.utility, sector)
    timelines = timelines_of(tariffs, utility, sector, "connection")
    state = in_force(timelines[0], day, request.known_on) if timelines else None
    if state is None or not state.charges:
        raise no_prices(tariffs, utility, sector, "connection", day, request.known_on)
    for text in request.variants:
        if not named_by(text, state.charges):
            raise AmtsblattError(
                f"no price is called '{text}'. There are: {described(state.charges)}."
            )

    sheet = Worksheet(request, state)
    add_connection(sheet)
    add_own_work(sheet)
    add_contribution(sheet)
    if commissioning := [charge for charge in sheet.standard("commissioning") if not charge.per]:
        sheet.add(commissioning)
    else:
        sheet.unpriced("commissioning", "Commissioning, unless the connection includes it,")
    add_extras(sheet)
    sheet.remarks.warn(*vat_warnings(sector, day))
    return Quote(utility=utility, sector=sector, on=day, **totals(sheet.lines, sheet.remarks))
