"""Writes reports as a user would, and opens them in headless Chromium."""

import json
import shutil
import time

import pytest
from conftest import ROOT, run
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

REQUESTS = ROOT / "client_examples/requests"
TABLES = ROOT / "client_examples/tables"
TOWN = ["route", TABLES / "town_streets.csv", "--from", "Depot", "--to", "Hospital"]
TRIP = [*TOWN, "--deadline", 32, "--step", 0.1]
MARKUP = "</script><img src=x onerror=alert(1)><!--\"'\\&amp;{{script}}é"


class Page:
    def __init__(self, browser, folder):
        self.browser = browser
        self.folder = folder
        self.path = folder / "report.html"

    def write(self, *arguments):
        self.result = run(*arguments, "--report", self.path)
        assert self.result.returncode == 0, self.result.stderr

    def load(self):
        self.browser.get(self.path.as_uri())
        # Pictures are drawn in the frame after their size is known.
        self.browser.execute_async_script(
            "const next = requestAnimationFrame; next(() => next(() => next(arguments[0])))"
        )
        assert self.browser.get_log("browser") == []

    def open(self, *arguments):
        self.write(*arguments)
        self.load()

    def solve(self, request, *flags):
        (self.folder / "request.json").write_text(json.dumps(request))
        self.open("solve", self.folder / "request.json", *flags)

    def each(self, selector, expression="it.textContent"):
        script = f"return [...document.querySelectorAll(arguments[0])].map(it => {expression})"
        return self.browser.execute_script(script, selector)

    def press(self, keys):
        self.browser.find_element(By.CSS_SELECTOR, "input").send_keys(keys)

    def view(self):
        return json.loads(self.each("#view")[0])


@pytest.fixture(scope="module")
def browser():
    driver = shutil.which("chromedriver")
    assert driver, "install chromium and chromium-driver"
    options = webdriver.ChromeOptions()
    # Chromium's sandbox does not start as root, as in a container.
    for flag in ["headless=new", "no-sandbox", "disable-dev-shm-usage", "window-size=1200,900"]:
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(driver), options=options) as chromium:
        yield chromium


@pytest.fixture
def page(browser, tmp_path):
    return Page(browser, tmp_path)


def summary_of(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


@pytest.mark.parametrize("path", sorted(REQUESTS.glob("*.json")), ids=lambda path: path.stem)
def test_every_example_has_its_summary_and_a_picture(page, path):
    page.open("solve", path)
    assert page.result.stderr == ""
    assert page.each("h1, dd") == [line[18:] for line in page.result.stdout.splitlines()]
    assert page.each(".block, .arc")
    assert not any("NaN" in picture for picture in page.each("svg", "it.outerHTML"))
    # No fixed plan beats the policy.
    if curve := page.view()["curve"]:
        sign = -1 if "cost" in curve["yLabel"] else 1
        policy, *plans = (dict(series["points"]) for series in curve["series"])
        assert plans or path.stem == "renewal"
        for plan in plans:
            # Under scenarios the policy is chosen for the whole deadline, and not for less time.
            points = [max(plan.items())] if page.each("#scenarios") else plan.items()
            assert all(sign * (policy[left] - value) > -1e-6 for left, value in points)


def test_the_curves_have_the_values_of_other_commands(page, tmp_path):
    page.open(*TRIP, "--save", tmp_path / "answer.json")
    policy, best, quickest = (dict(each["points"]) for each in page.view()["curve"]["series"])
    trip = summary_of(*TRIP, "--fixed-paths")["routing"]
    assert best[32] == pytest.approx(trip["best_fixed_path"]["value"])
    earlier = summary_of(*TOWN, "--deadline", 25, "--step", 0.1, "--fixed-paths")
    assert policy[25] == pytest.approx(earlier["value"])
    assert quickest[25] == pytest.approx(earlier["routing"]["least_expected_time_path"]["value"])
    # What the page needs besides leaves the saved answer as it is.
    assert "fixed_path" not in (tmp_path / "answer.json").read_text()


def test_the_slider_changes_the_route(page):
    page.open(*TRIP, "--coordinates", TABLES / "town_nodes.csv")
    way = page.each(".route", "it.getAttribute('d')")
    assert page.each("#curve b")[0] == "81.0%"
    assert page.each("#route")[0].startswith("Depot → Market")
    page.press(Keys.LEFT * 40)
    assert page.each("output") == ["28"]
    assert page.each("#curve b")[0] == "62.1%"
    assert page.each("#route") == ["Depot → Gasworks → Docks → Ferry → Retail Park → Hospital"]
    assert page.each(".route", "it.getAttribute('d')") != way


def rows_of(page, table):
    return page.each(f"#{table} tr", "[...it.cells].map(cell => cell.textContent)")


def fixed(time):
    return {"fixed": time}


def jammed_trip(**fields):
    """b is 10 minutes from a. c is another 60 until midnight, and then 10 or 20."""
    by_period = [
        {"period": "22:00", "duration": fixed(60)},
        {"period": "0:00", "duration": {"samples": {"values": [10, 20]}}},
    ]
    edges = [
        {"source": "a", "target": "b", "duration": fixed(10)},
        {"source": "b", "target": "c", "conditional_durations": by_period},
    ]
    clock = {"unit": "TIME_UNIT_MINUTES", "periods": [{"start": "22:00"}, {"start": "0:00"}]}
    return {"routing": {"edges": edges, "origin": "a", "destination": "c", **clock, **fields}}


def test_a_trip_that_waits_is_shown_in_clock_times(page):
    page.solve(jammed_trip(depart="23:40", arrive_by="0:25"))
    assert page.each("#curve h2")[0].startswith(
        "Chance on time by departure time, to arrive by 00:25"
    )
    assert page.each(".block.idle")[0].endswith("to 00:00 +1d")
    headings, *legs = rows_of(page, "legs")
    assert headings[2:] == ["Expected there at", "Expected wait there"]
    assert [(node, time, at[:5], wait) for node, time, at, wait in legs] == [
        ("a", "0 minutes", "23:40", ""),
        ("b", "10 minutes", "23:50", "10 minutes"),
        ("c", "35 minutes", "00:15", ""),
    ]
    # The slider starts at the departure, and the clock runs to the right. The trip takes 20 or 30
    # minutes from midnight on.
    cursor = "#curve .cursor", "it.x1.baseVal.value"
    before = page.each(*cursor)
    assert (page.each("output"), page.each("#curve b")[0]) == (["23:40"], "100.0%")
    page.press(Keys.RIGHT * 16)
    assert (page.each("output"), page.each("#curve b")[0]) == (["23:56"], "50.0%")
    assert page.each(*cursor) > before


@pytest.mark.parametrize(
    "goal",
    [
        {"depart": "23:40", "arrive_by": "0:25"},
        {"depart": "23:40", "deadline": 45.5},
        {"arrive_by": "0:25", "deadline": 45},
        {"depart": "23:40", "probability": 0.9},
        {"arrive_by": "0:15", "probability": 0.5},
    ],
)
def test_side_calls_keep_the_clock_time_of_the_deadline(page, goal):
    page.solve(jammed_trip(**goal))
    assert page.result.stderr == ""
    # The network has one path, so with waiting it is the policy.
    policy, path = page.view()["curve"]["series"]
    assert path["points"] == policy["points"]
    assert path["name"].endswith(", with waiting") == bool(page.each(".block.idle"))


@pytest.mark.parametrize("case", [{"period": "0:00"}, {"scenario": "rain"}])
def test_a_path_that_no_period_or_scenario_changes_has_a_curve(page, case):
    slow = {
        **EDGES[0],
        "duration": fixed(9),
        "conditional_durations": [{**case, "duration": fixed(8)}],
    }
    trip = {"edges": [EDGES[0], slow], "origin": "a", "destination": "b", "deadline": 5}
    if "period" in case:
        trip |= {"periods": [{"start": "0:00"}], "unit": "TIME_UNIT_MINUTES", "depart": "8:00"}
    else:
        trip["scenarios"] = [{"name": "rain", "probability": 1}]
    page.solve({"routing": trip})
    assert page.result.stderr == ""
    assert page.each("#curve b") == ["100.0%", "100.0%"]


def test_a_gap_under_scenarios_is_not_called_optimal(page):
    # Each way is shut in one scenario, so only a traveller who was told is always on time.
    def way(name, shut_in):
        shut = [{"scenario": shut_in, "duration": fixed(99)}]
        return {**EDGES[0], "id": name, "conditional_durations": shut}

    scenarios = [{"name": "dry", "probability": 0.75}, {"name": MARKUP, "probability": 0.25}]
    trip = {"origin": "a", "destination": "b", "deadline": 5, "scenarios": scenarios}
    page.solve({"routing": {"edges": [way("ford", MARKUP), way("ferry", "dry")], **trip}})
    assert page.result.stderr == ""
    assert "optimal" not in page.each("main")[0]
    assert page.each("#curve b") == ["75.0%"] * len(page.view()["curve"]["series"])
    assert "Best fixed path for the deadline" in page.each("#curve .legend")[0]
    assert rows_of(page, "scenarios")[1:] == [[MARKUP, "0%", "0.25"], ["dry", "100%", "0.75"]]
    assert page.each("img") == []


def test_the_likeliest_route_and_its_diversions(page):
    page.open(*TRIP, "--coordinates", TABLES / "town_nodes.csv")
    route = summary_of(*TRIP)["routing"]["likeliest_route"]
    nodes = [route["origin"], *(leg["target"] for leg in route["legs"])]
    assert [row[0] for row in rows_of(page, "legs")[1:]] == nodes
    assert float(rows_of(page, "legs")[-1][1]) == round(route["legs"][-1]["expected_time"], 1)
    advice = [each["advice"] for each in route["diversions"]]
    assert [row[0] for row in rows_of(page, "diversions")[1:]] == advice != []
    at = dict(page.each(".place", "[it.textContent, `${it.cx.baseVal.value.toFixed(1)} `]"))
    (drawn,) = page.each(".way.likeliest", "it.getAttribute('d').slice(1).split('L')")
    assert all(point.startswith(at[node]) for node, point in zip(nodes, drawn, strict=True))
    assert page.each(".way.diversions", "it.getAttribute('d')")[0].count("M") == len(advice)


def test_a_long_table_unfolds_and_warnings_stand_apart(page, tmp_path):
    log = "".join(f"a,b,{day},{day}\n" for day in range(1, 41))
    (tmp_path / "log.csv").write_text(f"source,target,day,duration\n{log}")
    trip = ["--from", "a", "--to", "b", "--scenario", "day", "--probability", 0.99]
    page.open("route", tmp_path / "log.csv", *trip)
    assert "40 scenarios" in page.each("#warnings dd")[0]
    is_shown = "#scenarios tbody tr", "it.offsetHeight > 0"
    assert page.each(*is_shown) == [True] * 20 + [False] * 20
    page.browser.find_element(By.CSS_SELECTOR, "#scenarios button").click()
    assert page.each(*is_shown) == [True] * 40


def test_a_gantt_chart_has_the_times_and_marks_late_jobs(page):
    jobs = [{"name": "a", "duration": 2, "due": 2}, {"name": "b", "duration": 3, "due": 4}]
    page.solve({"sequencing": {"jobs": jobs, "objective": "OBJECTIVE_WEIGHTED_TARDINESS"}})
    assert page.each(".block") == ["a: 0 to 2, due at 2", "b: 2 to 5, due at 4"]
    assert page.each(".block.late") == ["b: 2 to 5, due at 4"]


def test_a_tour_is_drawn_with_north_up(page, tmp_path):
    nodes = tmp_path / "nodes.csv"
    rows = ["depot;-0,2;-1", "farm;0,2;-1", "mill;0,2;-0,5", "bakery;0;-0,7"]
    nodes.write_text("ID;Name;Longitude;Latitude\n" + "".join(f"7;{row}\n" for row in rows))
    page.open("solve", REQUESTS / "tour.json", "--coordinates", nodes)
    at = dict(page.each(".place", "[it.textContent, [it.cx.baseVal.value, it.cy.baseVal.value]]"))
    assert at["depot"][0] < at["farm"][0]
    assert at["mill"][1] < at["farm"][1]
    assert 'without coordinates: 1, such as "market"' in page.result.stderr
    assert "market" in page.each(".warning")[0]
    assert page.each(".block")[-1].endswith("to 51")


@pytest.mark.parametrize(
    ("example", "name"),
    [
        ("routing", "Depot"),
        ("routing", "Harbour"),
        ("knapsack", "boiler refit"),
        ("bin_packing", "post"),
        ("linear_arrangement", "saw"),
        ("stochastic_scheduling", "tyres"),
    ],
)
def test_names_stay_text(page, tmp_path, example, name):
    text = (REQUESTS / f"{example}.json").read_text().replace(f'"{name}"', json.dumps(MARKUP))
    quoted = MARKUP.replace('"', '""')
    (tmp_path / "nodes.csv").write_text(f'node,x,y\n"{quoted}",0,0\nClinic,1,1\n')
    flags = ["--coordinates", tmp_path / "nodes.csv"] if example == "routing" else []
    page.solve(json.loads(text), *flags)
    assert "<img" not in page.path.read_text()
    assert page.each("img, script", "it.tagName") == ["SCRIPT", "SCRIPT"]
    assert any(MARKUP in each for each in page.each("svg title"))


def test_the_page_runs_no_script_but_its_own(page):
    page.write(*TRIP)
    text = page.path.read_text()
    assert "default-src 'none'" in text
    page.path.write_text(text.replace("</body>", "<script>window.ran = 1</script></body>"))
    page.browser.get(page.path.as_uri())
    assert page.browser.execute_script("return window.ran") is None
    assert "Content Security Policy" in page.browser.get_log("browser")[0]["message"]


EDGES = [{"source": "a", "target": "b", "duration": {"fixed": 2}}]


@pytest.mark.parametrize(
    "request_",
    [
        {"routing": {"edges": EDGES, "origin": "b", "destination": "a", "deadline": 5}},
        {"routing": {"edges": EDGES, "origin": "b", "destination": "a", "probability": 0.5}},
        {"routing": {"edges": EDGES, "origin": "a", "destination": "a", "deadline": 0}},
        {"routing": {"edges": EDGES, "all_origins": True, "destination": "b", "deadline": 5}},
        {"stochastic_knapsack": {"capacity": 0}},
        {"sequencing": {"objective": "OBJECTIVE_MAX_LATENESS"}},
        {"tour": {"nodes": ["a"]}},
        {"line_balancing": {"tasks": [{"name": "a", "duration": 2}], "cycle_time": 1}},
        {"knapsack": {"capacity": 1}, "options": {"validate_only": True}},
        {"knapsack": {"capacity": 1}, "options": {"tables": {"values": "SCOPE_ALL"}}},
    ],
)
def test_an_answer_with_little_to_draw_has_a_page(page, request_):
    page.solve(request_)
    assert page.each("dd")


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        ("node,x\nDepot,1\n", "line 1: there must be columns x and y, or lon and lat"),
        ("x,y\n1,1\n", "line 1: there must be a column node, id or name"),
        ("node,x,y\nDepot,1,north\n", 'line 2: y: is "north"'),
        ("node,lon,lat\nDepot,10,100\n", "line 2: lat: must be from -90 to 90"),
        ("node,x,y\nDepot,1,1\nDepot,2,1\n", 'line 3: node: "Depot" already has another'),
        ("node,x,y\nAtlantis,1,1\n", "has none of the problem's nodes"),
    ],
)
def test_bad_coordinates_stop_it_before_the_solve(tmp_path, table, complaint):
    (tmp_path / "nodes.csv").write_text(table)
    result = run(*TRIP, "--report", tmp_path / "r.html", "--coordinates", tmp_path / "nodes.csv")
    assert f"nodes.csv: {complaint}" in result.stderr
    assert result.returncode != 0
    assert result.stdout == ""
    assert not (tmp_path / "r.html").exists()


def test_a_bad_path_stops_it_before_the_solve(tmp_path):
    nodes = shutil.copy(TABLES / "town_nodes.csv", tmp_path)
    for path, complaint in [
        (tmp_path / "absent/report.html", "cannot be written"),
        (nodes, "would replace the input"),
        ("-", "must name a file"),
    ]:
        result = run(*TRIP, "--report", path, "--coordinates", nodes)
        assert complaint in result.stderr
        assert result.stdout == ""


def test_manhattan_is_small_and_quick(page, data):
    trip = ["--from", 100, "--to", 2244, "--deadline", 1400]
    folder = data / "manhattan"
    page.write("route", folder / "lognormal.csv", *trip, "--coordinates", folder / "nodes.csv")
    assert page.path.stat().st_size < 500_000
    start = time.monotonic()
    page.load()
    assert time.monotonic() - start < 10
    assert page.each("#curve b")[0] == "78.2%"
    assert len(page.each("svg *", "0")) < 1000
    streets = page.each(".streets", "it.getBBox().height")
    page.browser.find_element(By.TAG_NAME, "button").click()
    assert page.each(".streets", "it.getBBox().height") < streets


def test_a_backtest_draws_a_calibration_curve_for_each_period(page, tmp_path):
    rows = [f"a,b,{day},{hour}:00,{hour + day}\n" for day in range(20) for hour in (8, 16)]
    (tmp_path / "log.csv").write_text("source,target,day,period,duration\n" + "".join(rows))
    command = ["backtest", tmp_path / "log.csv", "--scenario", "day", "--period", "period"]
    command += ["--unit", "min", "--probability", 0.85, "--random-trips", 1]
    page.open(*command)
    assert page.result.stdout == run(*command).stdout
    assert [title[-5:] for title in page.each("[id^=calibration] h2")] == ["08:00", "16:00"]
    assert len(page.each(".dot")) == 2 * 3 * 7
    assert not any("NaN" in picture for picture in page.each("svg", "it.outerHTML"))
    points = page.view()["calibrations"][0]["methods"][0]["points"]
    assert [promised for promised, *_ in points] == [0.5, 0.7, 0.8, 0.85, 0.9, 0.95, 0.99]
    assert points[3][1] == pytest.approx(summary_of(*command)["rows"][0]["kept"])
    assert any("99% needs" in note for note in page.view()["notes"])
