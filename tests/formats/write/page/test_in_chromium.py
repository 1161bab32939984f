import io
import os
import re

import pytest

from tests.formats.write.page.browser import DESK, PHONE, chromium, find_chromium
from tests.formats.write.plans import city, long_day, planned, quarter, saved
from vrpmd import Problem

pytestmark = pytest.mark.slow

MARKUP = "</script><img src=x onerror=alert(1)>\"'&amp;{{7*7}}" + "W" * 40


@pytest.fixture(scope="module")
def browser():
    if find_chromium() is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("there is no chromium on PATH")
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser, tmp_path):
    """Open a plan, and fail if its page asks for anything, complains or shows a dialog."""
    path, events = tmp_path / "plan.html", []

    def opened(plan, address="", viewport=DESK, **options):
        page = browser.new_page(viewport=viewport, **options)
        page.on("request", lambda request: events.append(request.url.partition("#")[0]))
        for trouble in ("console", "pageerror", "dialog"):
            page.on(trouble, lambda event: events.append(event))
        page.goto(saved(plan, path).as_uri() + address)
        return page

    yield opened
    for context in browser.contexts:
        context.close()
    assert events == [path.as_uri()]


def centre(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def shown_sheets(page):
    return page.locator(".sheet:visible").evaluate_all("all => all.map(e => +e.dataset.vehicle)")


def printed(page, paper="A4"):
    from pypdf import PdfReader

    pages = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    return [" ".join(sheet.extract_text().split()) for sheet in pages]


def test_a_dispatcher_picks_routes_from_the_list_the_map_and_the_search(visit):
    plan = city(38, 12, MARKUP)
    page = visit(plan)
    assert (page.title(), page.locator("img").count()) == (f"Tuesday{MARKUP}", 0)
    assert f"{plan[1].cost:,.2f}" in page.inner_text("#totals")
    assert "demand exceeds the vehicle capacity" in page.inner_text("#unserved")

    page.click("#routes a >> nth=1")
    assert (shown_sheets(page), page.locator(".pin").count()) == ([2], 12)
    assert page.locator("details[open] .window").count() == 12
    assert page.locator("details[open] div .wait").count() > 0
    opacity = "all => all.map(e => getComputedStyle(e).opacity)"
    assert page.locator(".route").evaluate_all(opacity) == ["0.15", "1", "0.15"]

    page.keyboard.press("Escape")
    assert shown_sheets(page) == [1, 2, 3]
    page.fill("#find", "cafe onerror")
    page.click("#found button")
    assert page.inner_text("#tip").startswith(f"Café 1{MARKUP}\nVehicle 1, stop ")

    x, y = centre(page.locator(".pin").nth(6))
    page.mouse.click(x, y)
    assert page.text_content("tr.marked .id") == plan[1].routes[0].stops[6]
    page.mouse.down()
    page.mouse.move(x + 40, y + 20)
    page.mouse.up()
    assert centre(page.locator(".pin").nth(6)) == pytest.approx((x + 40, y + 20), abs=1)
    width = page.locator(".on .dots").evaluate("e => e.getScreenCTM().a")
    page.click("[aria-label='Zoom in']")
    closer = page.locator(".on .dots").evaluate("e => e.getScreenCTM().a")
    assert closer == pytest.approx(2 * width, rel=1e-3)


def test_a_driver_opens_a_sheet_on_a_phone(visit):
    plan = city(38, 12, MARKUP)
    page = visit(plan, "#vehicle-1", PHONE, is_mobile=True, has_touch=True)
    assert shown_sheets(page) == [1]
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    cut_off = "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.outerHTML)"
    assert page.locator("summary b, .card, #routes").evaluate_all(cut_off) == []
    links = page.locator("#vehicle-1 .halt a").evaluate_all("all => all.map(e => e.href)")
    for link, stop in zip(links, plan[1].routes[0].stops, strict=True):
        lat, lon = map(float, re.match(r"geo:(.*?),(.*?)\?", link).groups())
        assert (lon, lat) == pytest.approx(plan[0].coordinates[plan[0].ids.index(stop)], abs=1e-6)
    page.touchscreen.tap(*centre(page.locator(".pin").nth(6)))
    assert "Vehicle 1, stop 7" in page.inner_text("#tip")


def test_each_vehicle_prints_on_a_page_of_its_own(visit):
    plan = city(68, 22, "<i>")
    page = visit(plan, "#vehicle-2")
    pages = printed(page, "Letter")
    assert "Stops served" in pages[0]
    for number, (text, route) in enumerate(zip(pages[-3:], plan[1].routes, strict=True), 1):
        assert text.startswith(f"Vehicle {number}")
        assert all(stop in text for stop in route.stops)
    page.evaluate("() => { window.print = () => {}; }")
    page.click("#vehicle-2 button")
    assert [text[:9] for text in printed(page)] == ["Vehicle 2"]


def test_the_page_reads_without_its_script(visit):
    page = visit(city(38, 12), java_script_enabled=False)
    assert (page.locator(".sheet:visible").count(), page.locator("button:visible").count()) == (
        3,
        0,
    )
    assert page.locator("#map .line:visible").count() == 3


def test_a_plan_without_coordinates_has_all_but_the_map(visit):
    page = visit(planned(Problem(distance=[[0, 1, 2]] * 3, ids="dab"), (1, [1]), (1, [2])))
    page.fill("#find", "b")
    page.click("#found button")
    assert (shown_sheets(page), page.text_content("tr.marked .id")) == ([2], "b")


def test_one_of_a_thousand_stops_can_be_found(visit):
    plan = city(1000, 20)
    page = visit(plan)
    page.fill("#find", plan[1].routes[41].stops[7])
    page.click("#found button >> nth=0")
    assert (shown_sheets(page), page.locator(".pin").count()) == (
        [42],
        len(plan[1].routes[41].stops),
    )
    assert "Vehicle 42, stop 8" in page.inner_text("#tip")


def test_the_map_numbers_halts_and_closes_in_on_one(visit):
    page = visit(quarter(40, 20, MARKUP))
    assert (page.locator("img").count(), page.locator(".deliveryman:visible").count()) == (0, 5)
    page.click("#routes a >> nth=0")
    assert page.locator(".pin:visible").all_inner_texts() == ["1", "2", "3", "4"]
    zoom = page.locator(".on .dots").evaluate("e => e.getScreenCTM().a")
    page.fill("#find", "market 2")
    page.click("#found button")
    assert "Vehicle 1, stop 1b, deliveryman 1, loop 1 of 2" in page.inner_text("#tip")
    assert set(page.locator(".pin.call:visible").all_inner_texts()) == {f"1{x}" for x in "abcde"}
    assert page.locator(".on .dots").evaluate("e => e.getScreenCTM().a") > 1.5 * zoom


def test_halts_fit_a_phone_and_stay_whole_on_paper(visit):
    page = visit(quarter(40, 40, MARKUP), "#vehicle-1", PHONE, is_mobile=True)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    pages = [text for text in printed(page) if "of vehicle 1" in text]
    assert len(pages) > 1
    assert [text.count("loop 1 of 2") for text in pages] == [
        2 * text.count("Park at") for text in pages
    ]


@pytest.mark.parametrize("viewport", [DESK, PHONE])
def test_a_reload_and_a_break_are_no_stops_and_many_holds_fit(visit, viewport):
    loads = {f"hold {number}": 1 for number in range(8)}
    page = visit(long_day(demand=loads, pickup=loads, capacity=None), viewport=viewport)
    page.click('#routes a[data-vehicle="1"]')
    assert page.locator(".pin").all_inner_texts() == ["1", "2", "3"]
    assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"]
