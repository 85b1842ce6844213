"""A SCORM package in a real runtime, scorm-again, which refuses what the standard does."""

import json
import tarfile
import zipfile
from hashlib import sha256

from playwright.sync_api import expect
from support.lessons import code, serving, text, wait_until_live, write_notebook

import beamlab as bl
from beamlab.publish.runtime.fetch import cache_folder, run_tool

VERSION = "3.4.3"
SHA256 = "f182724b4614c34a616a92d7e4d8967392013c5fae74116db98a5c5a11db5edb"
PLATFORM = """<!DOCTYPE html><script src="scorm12.js"></script><script>
window.API = new Scorm12API({logLevel: 5});
API.loadFromJSON(JSON.parse(decodeURIComponent(location.hash.slice(1))));
window.refused = [];
const set = API.LMSSetValue.bind(API);
API.LMSSetValue = (name, value) => set(name, value) === "true" ? "true" : refused.push(name);
</script><iframe src="package/index.html" width="1200" height="700"></iframe>"""


def scorm_again():
    archive = cache_folder().with_name(f"scorm-again-{VERSION}.tgz")
    if not archive.exists():
        words = ["pack", f"scorm-again@{VERSION}", "--pack-destination", str(archive.parent)]
        assert run_tool("npm", [*words, "--ignore-scripts", "--loglevel=error"]) == ""
    assert sha256(archive.read_bytes()).hexdigest() == SHA256
    with tarfile.open(archive) as contents:
        return contents.extractfile("package/dist/scorm12.js").read()


def test_it_reports_a_score_and_resumes_on_another_machine(visit, tmp_path):
    notebook = write_notebook(
        tmp_path / "quiz.ipynb",
        text("# A quiz"),
        code("import beamlab as bl\nbeam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])"),
        code("bl.practice(bl.Exercise(beam, ask=['R_A', 'R_B']))"),
        code("bl.practice(bl.Exercise(beam, ask=['M_max']))"),
    )
    with zipfile.ZipFile(bl.publish(notebook, scorm=True)) as package:
        package.extractall(tmp_path / "package")
    (tmp_path / "scorm12.js").write_bytes(scorm_again())
    (tmp_path / "platform.html").write_text(PLATFORM)

    def launch(**held):
        page = visit(home)
        cmi = {"student_data": {"mastery_score": "70"}, **held}
        page.goto(f"{home}platform.html#{json.dumps({'cmi': cmi})}")
        wait_until_live(page.frames[1])
        return page, page.frames[1].locator(".bl-practice")

    def answer(widget, key, value, score):
        widget.locator(f"[data-key='{key}']").fill(value)
        widget.get_by_role("button", name="Check", exact=True).click()
        page.wait_for_function(f"API.cmi.core.score.raw === '{score}'")

    with serving(tmp_path) as home:
        page, widgets = launch()
        # One of the first widget's two answers, in a lesson of two widgets.
        answer(widgets.first, "R_A", "8", 25)
        assert page.evaluate("API.cmi.core.lesson_status") == "incomplete"
        page.frames[1].goto("about:blank")
        page.wait_for_function("API.isTerminated()")
        left = page.evaluate("JSON.parse(JSON.stringify(API.cmi))")
        assert (left["core"]["exit"], page.evaluate("refused")) == ("suspend", [])

        page, widgets = launch(suspend_data=left["suspend_data"])
        expect(widgets.first.locator("[data-key='R_A']")).to_have_value("8")
        answer(widgets.last, "M_max", "16", 75)
        assert page.evaluate("[API.cmi.core.lesson_status, refused]") == ["passed", []]
        expect(page.frames[1].locator(".notice")).to_be_hidden()
