"""`shoplab serve` in a real browser, and its guards over plain HTTP.

Usage: serve_test.py PROGRAM [FOLDER_FOR_SCREENSHOTS]
"""

import contextlib
import html
import http.client
import importlib.util
import pathlib
import re
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import tempfile
import threading
import unittest
import urllib.parse

if not (shutil.which("chromium") and shutil.which("chromedriver") and shutil.which("gnuplot") and importlib.util.find_spec("selenium")):
    print("This needs chromium, chromium-driver, python3-selenium and gnuplot-nox.")
    sys.exit(77)

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.expected_conditions import staleness_of
from selenium.webdriver.support.ui import Select, WebDriverWait

PROGRAM = str(pathlib.Path(sys.argv[1]).resolve())
PICTURES = pathlib.Path(sys.argv[2]) if len(sys.argv) > 2 else None
MARKUP = '<img src=x onerror="document.title=1">&amp;\'</select>'
SPECS = {
    "flow": """
replicates: 2
instances: {generator: flowshop, jobs: [8, 15], machines: 4, count: 12, due_factor: 2}
methods: [neh, mm-ft1, {use: ig-rs, label: ig, budget: {iterations: 30}}]
report:
  tables:
    - {title: All, show: [mean_rpd, mean_value]}
    - {title: By size, by: [jobs], show: [mean_idle_gap], where: "makespan % 2 = 0 OR 1"}
""",
    "pareto": """
objectives: [makespan, total_flowtime]
replicates: 3
instances: {generator: flowshop, jobs: 12, machines: 6, count: 2}
methods: [neh, {use: nsga2, label: nsga2, budget: {iterations: 20}}]
""",
    "odd": """
instances: {generator: jobshop, jobs: 4, machines: 3, count: 2, noise: {lognormal: 0.2}, scenarios: 3}
methods:
  - {use: spt, label: "%s"}
  - {use: external, label: broken, command: [sh, -c, "touch started; echo '<b>bold</b>' >&2; echo second >&2; exit 3"]}
""" % MARKUP.replace('"', '\\"'),
}


class Served(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        for name, text in SPECS.items():
            (cls.folder / f"{name}.yaml").write_text(text, encoding="utf-8")
            cls.shoplab("run", name, "--no-report")
        (cls.folder / "started").unlink()
        cls.server, cls.port = cls.start()
        cls.addClassCleanup(cls.end, cls.server)

    @classmethod
    def shoplab(cls, *words):
        return subprocess.run([PROGRAM, *words], cwd=cls.folder, capture_output=True, text=True, check=False)

    @classmethod
    def start(cls, *words):
        server = subprocess.Popen([PROGRAM, "serve", "--port", "0", *words], cwd=cls.folder, stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL, text=True)
        return server, int(re.fullmatch(r"http://127\.0\.0\.1:(\d+)/\n", server.stdout.readline())[1])

    @staticmethod
    def end(server):
        server.send_signal(signal.SIGINT)
        server.communicate(timeout=60)
        assert server.returncode == 0

    def sql(self, query, *values):
        with contextlib.closing(sqlite3.connect(self.folder / "results/results.sqlite")) as db:
            return db.execute(query, values).fetchall()

    def get(self, path, headers=None, method="GET", port=None, **fields):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port or self.port)) as connection:
            connection.request(method, path + ("?" + urllib.parse.urlencode(fields) if fields else ""), headers=headers or {})
            reply = connection.getresponse()
            return reply.status, html.unescape(reply.read().decode())


class InABrowser(Served):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        options = webdriver.ChromeOptions()
        for flag in "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--disable-background-networking":
            options.add_argument(flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.resize(1280)

    def resize(self, width, height=800):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def open(self, path):
        self.browser.get(f"http://127.0.0.1:{self.port}{path}")

    def find(self, xpath):
        return self.browser.find_element(By.XPATH, xpath)

    def texts(self, xpath):
        return [found.text for found in self.browser.find_elements(By.XPATH, xpath)]

    def leave_by(self, action):
        page = self.find("/html")
        action()
        WebDriverWait(self.browser, 60, 0.02).until(staleness_of(page))

    def click(self, xpath):
        self.leave_by(self.find(xpath).click)

    def test_four_clicks_lead_to_the_chart_of_a_methods_worst_run(self):
        self.open("/")
        self.click("//h2/a[.='flow']")
        self.click("//nav/a[.='Report']")
        self.click("//section[h3='All']//tr[td='mm-ft1']/td[2]//a")
        self.click("//tbody/tr[1]/td[1]/a")
        [(worst, instance)] = self.sql("SELECT run_id, instance FROM scores WHERE experiment = 'flow' AND method = 'mm-ft1'"
                                       " ORDER BY rpd DESC LIMIT 1")
        self.assertIn(f"/runs/{worst}", self.browser.current_url)
        self.assertEqual(self.find("//h1").text, f"mm-ft1 on {instance}")
        chart = self.find("//img[@alt='Gantt chart']")
        self.assertGreater(chart.get_property("naturalWidth"), 0)
        self.assertIn("M4", urllib.parse.unquote(chart.get_attribute("src")))

    def test_a_cell_leads_to_the_runs_that_make_its_mean(self):
        self.open("/report?experiment=flow")
        cell = "//section[h3='By size']//tr[td[1]='15']/td[4]//a"
        mean = float(self.find(cell).text)
        self.click(cell)
        gaps = [float(text) for text in self.texts("//tbody/tr/td[6]")]
        self.assertEqual(len(gaps), 24)
        self.assertEqual(gaps, sorted(gaps, reverse=True))
        self.assertAlmostEqual(sum(gaps) / len(gaps), mean, delta=0.051)

    def test_a_filter_and_an_order_survive_a_reload(self):
        self.open("/runs?experiment=flow")
        Select(self.find("//select[@name='method']")).select_by_visible_text("neh")
        Select(self.find("//select[@name='level.jobs']")).select_by_visible_text("15")
        self.leave_by(lambda: self.find("//input[@name='where']").send_keys("makespan > 900", Keys.ENTER))
        self.click("//th/a[.='value']")
        self.browser.refresh()
        expected = self.sql("SELECT value FROM results WHERE method = 'neh' AND jobs = 15 AND makespan > 900 ORDER BY value DESC")
        self.assertTrue(0 < len(expected) < 12)
        self.assertEqual([(float(text),) for text in self.texts("//tbody/tr/td[6]")], expected)
        self.assertEqual(Select(self.find("//select[@name='method']")).first_selected_option.text, "neh")
        self.assertEqual(self.find("//input[@name='where']").get_property("value"), "makespan > 900")

    def test_a_mistake_in_sql_is_explained_and_all_works_by_keyboard(self):
        self.open("/")
        for _ in range(4):
            self.browser.switch_to.active_element.send_keys(Keys.TAB)
        self.leave_by(lambda: self.browser.switch_to.active_element.send_keys(Keys.ENTER))
        self.leave_by(lambda: self.find("//textarea").send_keys("SELECT makespam FROM results", Keys.CONTROL, Keys.ENTER))
        self.assertIn('did you mean "makespan"', self.find("//*[@role='alert']").text)
        self.assertEqual(self.find("//textarea").get_property("value"), "SELECT makespam FROM results")

    def test_the_first_page_follows_the_database(self):
        self.open("/")
        (self.folder / "later.yaml").write_text("instances: {generator: flowshop, jobs: 3, machines: 2, count: 7}\nmethods: neh\n")
        self.shoplab("run", "later")
        WebDriverWait(self.browser, 60).until(lambda _: "7 ok" in self.browser.execute_script("return document.body.innerText"))

    def test_each_page_fits_the_screen_and_shows_markup_as_text(self):
        [(noisy, instance), _] = self.sql("SELECT run_id, instance FROM results WHERE method = ?", MARKUP)
        [(failed,), _] = self.sql("SELECT run_id FROM results WHERE method = 'broken'")
        (a,), (b,) = self.sql("SELECT run_id FROM results WHERE instance = 'flowshop-15x4-001' AND method <> 'neh' AND replicate = 1")
        [(front,)] = self.sql("SELECT run_id FROM fronts WHERE point = 2 LIMIT 1")
        labels = urllib.parse.quote("SELECT DISTINCT method FROM results")
        pages = {"first": ("/", "96 ok"), "summary": ("/summary?experiment=flow", "mm-ft1"),
                 "report": ("/report?experiment=flow", "Friedman"), "runs": ("/runs?experiment=flow", "96 runs"),
                 "instances": ("/instances?experiment=flow", "F4 | prmu | Cmax"),
                 "instance": ("/instance?experiment=flow&name=flowshop-15x4-001", "side by side"), "run": (f"/runs/{b}", "compiler"),
                 "pair": (f"/pair?a={a}&b={b}", "difference"), "query": (f"/sql?query=utilisation&set.run_id={a}", "4 rows"),
                 "failed": (f"/runs/{failed}", "<b>bold</b>\nsecond"), "missing": ("/runs/zz", "is not a run id"),
                 "odd-summary": ("/summary?experiment=odd", MARKUP), "odd-report": ("/report?experiment=odd", MARKUP),
                 "odd-runs": ("/runs?experiment=odd", MARKUP), "odd-instance": (f"/instance?experiment=odd&name={instance}", MARKUP),
                 "odd-run": (f"/runs/{noisy}?scenario=2", MARKUP), "odd-sql": (f"/sql?q={labels}", MARKUP),
                 "front": (f"/runs/{front}?point=2", "point 2 of"), "fronts": ("/summary?experiment=pareto", "mean IGD+"),
                 "front-runs": ("/runs?experiment=pareto&show=igd_plus&sort=quantity", "hypervolume"),
                 "odd-filter": ("/runs?experiment=flow&method=" + urllib.parse.quote(MARKUP), "<img src=x")}
        for width in 1280, 390:
            for name, (path, text) in pages.items():
                with self.subTest(name, width=width):
                    self.resize(width)
                    self.open(path)
                    script = self.browser.execute_script
                    self.assertIn(text, script("return document.body.innerText"))
                    self.assertEqual(script("return document.querySelectorAll('img[src=x], pre b').length"), 0)
                    self.assertLessEqual(script("return document.documentElement.scrollWidth"), width)
                    if PICTURES:
                        self.resize(width, min(script("return document.documentElement.scrollHeight"), 1500))
                        self.browser.save_screenshot(str(PICTURES / f"{name}-{width}.png"))
        self.assertFalse((self.folder / "started").exists())


class Guards(Served):
    def test_it_answers_only_its_own_pages_on_this_machine(self):
        own = f"127.0.0.1:{self.port}"
        for headers in {}, {"Host": "localhost:9000"}, {"Origin": f"http://{own}"}, \
                {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}:
            self.assertEqual(self.get("/", headers)[0], 200, headers)
        for headers in {"Host": "other.test"}, {"Host": f"localhost.other.test:{self.port}"}, {"Host": "localhost:1@other.test"}, \
                {"Host": ""}, {"Origin": "http://other.test"}, {"Origin": "null"}, {"Origin": "http://127.0.0.1:1"}, \
                {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"}:
            self.assertEqual(self.get("/", headers)[0], 403, headers)
        self.assertEqual(self.get("/sql", method="POST")[0], 405)
        listening = [line.split()[1] for line in pathlib.Path("/proc/net/tcp").read_text().splitlines() if line.split()[3] == "0A"]
        self.assertEqual([address for address in listening if address.endswith(f":{self.port:04X}")], [f"0100007F:{self.port:04X}"])

    def test_a_port_is_not_shared(self):
        second = self.shoplab("serve", "--port", str(self.port))
        self.assertEqual(second.returncode, 2)
        self.assertIn("--port", second.stderr)

    def test_it_only_reads_and_serves_no_file(self):
        for query in "DELETE FROM runs", f"VACUUM INTO '{self.folder}/copy'", f"ATTACH '{self.folder}/copy' AS other":
            for path in "/sql", "/sql.csv":
                status, text = self.get(path, q=query)
                self.assertEqual(status, 400)
                self.assertIn("can only read", text)
        self.assertFalse((self.folder / "copy").exists())
        (self.folder / "mine.sql").write_text("SELECT 'secret'")
        self.assertNotIn("secret", self.get("/sql", query="mine.sql")[1])
        for path in "/flow.yaml", "/results/results.sqlite", "/runs/../flow.yaml":
            self.assertEqual(self.get(path)[0], 404)

    def test_a_result_has_a_limit_and_is_never_cut_in_silence(self):
        endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
        self.assertIn("The first 1,000 rows; there are more", self.get("/sql", q=endless)[1])
        self.assertIn("at most 1,000,000 rows", self.get("/sql.csv", q=endless)[1])
        self.assertEqual(self.get("/sql.csv", q="SELECT '=1' AS a, :b AS b", **{"set.b": "x,y"}), (200, "a,b\n'=1,\"x,y\"\n"))

    def test_an_endless_query_is_stopped_and_keeps_no_writer_waiting(self):
        self.shoplab("merge", "results/results.sqlite", "--db", "plain.sqlite")
        with contextlib.closing(sqlite3.connect(self.folder / "plain.sqlite", timeout=0, isolation_level=None)) as writer:
            writer.execute("PRAGMA journal_mode = DELETE")
            server, port = self.start("--db", "plain.sqlite")
            self.addCleanup(self.end, server)
            replies = []
            query = "WITH RECURSIVE n(i) AS (SELECT count(*) FROM runs UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n"
            reader = threading.Thread(target=lambda: replies.append(self.get("/sql", port=port, q=query)))
            reader.start()
            reader.join(3)
            writer.execute("UPDATE experiments SET name = 'renamed' WHERE name = 'odd'")
            self.assertTrue(reader.is_alive())
            reader.join()
        self.assertIn("ran too long", replies[0][1])
        self.assertIn("renamed", self.get("/", port=port)[1])

    def test_a_request_that_is_no_http_does_no_harm(self):
        with socket.create_connection(("127.0.0.1", self.port)) as connection:
            connection.sendall(b"\xff\x00 nonsense\r\n\r\n")
            self.assertIn(b" 400 ", connection.recv(100))
        self.assertEqual(self.get("/runs", experiment="flow", page="x")[0], 400)
        self.assertEqual(self.get("/sql", q="x" * 9000)[0], 414)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
