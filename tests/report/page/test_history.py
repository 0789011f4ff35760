from amtsblatt.report.archive import Archive
from amtsblatt.report.page.charts import charts_of
from amtsblatt.report.page.history import history_of
from support.review_rows import AMENDED, joined, sheet


def history(*parts):
    archive = Archive(joined(*parts))
    return history_of(archive, archive.tariffs.timelines[0])


def test_a_retroactive_amendment_overrules_a_version():
    found = history(*AMENDED)
    (series,) = found.series
    assert [
        (str(price.net), found.steps[index].retroactive, found.overruled(index, price))
        for index, price in series.prices.items()
    ] == [("3.00", False, False), ("4.00", False, True), ("3.50", True, False)]


def test_the_chart_draws_what_holds_and_dashes_what_was_overruled():
    (chart,) = charts_of(history(*AMENDED))
    (line,) = chart.lines
    heights = {label: y for y, label in chart.levels}
    assert [(dot.figure, dot.retroactive) for dot in line.dots] == [("3,00", False), ("3,50", True)]
    assert line.dots[0].y == heights["3,0"]
    assert line.dots[1].x == {year: x for x, year in chart.years}[2022]
    assert line.overruled_path.startswith(f"M{line.dots[1].x} {heights['4,0']}H")


def test_one_version_is_no_history():
    assert history(sheet(2024, "30.00")) is None
