from PIL import Image

from support.program import run_program


def test_inspect_shows_each_amount_with_its_fate_and_draws_the_page(samples, tmp_path):
    done = run_program("inspect", samples[2], "--page", "1", "--picture", tmp_path / "page.png")
    assert done.returncode == 0, done.stderr
    assert "[1] Arbeitspreis | [2] ct/kWh | [3] 11,60 | [4] 13,80" in done.stdout
    assert "heat usage_rate, net 11.60, gross 13.80 ct/kWh, checked" in done.stdout
    colours = {colour for _, colour in Image.open(tmp_path / "page.png").getcolors(10**6)}
    assert (0, 150, 60) in colours


def test_inspect_says_which_notices_are_not_read(samples):
    assert "[not about a utility" in run_program("inspect", samples[1]).stdout


def test_what_cannot_be_shown_is_refused_in_one_line(samples, tmp_path):
    for arguments, cause in (
        ([tmp_path / "fehlt.pdf"], "fehlt.pdf: cannot be read"),
        ([samples[1], "--page", "1"], "only a PDF has pages"),
        ([samples[2], "--page", "9"], "no page 9"),
    ):
        done = run_program("inspect", *arguments)
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
        assert cause in done.stderr
