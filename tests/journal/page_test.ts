import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { daysAgo, Journal } from "./support.ts";

const CHROMIUM = "/usr/bin/chromium";
const HOSTILE = `</dd><img src=x onerror="document.title='taken'"></script>`;

/** Opens the export in a narrow frame, uses it as a person would, and writes down what it saw. */
const VISITOR = `<iframe src="page.html" width="380" height="700"></iframe><pre></pre><script>
onload = () => {
  const view = frames[0], page = view.document, box = page.getElementById("search");
  const texts = (selector) => [...page.querySelectorAll(selector)]
    .filter((element) => element.checkVisibility()).map((element) => element.textContent);
  const search = (text) => { box.value = text; box.dispatchEvent(new Event("input")); return texts("article dd"); };
  const seen = { title: page.title, images: page.images.length, all: texts("#shown") };
  seen.searched = search("CAFE cache");
  seen.hostile = search("onerror");
  search("");
  page.querySelector(".tag").click();
  seen.tagged = texts("#shown");
  seen.decisions = texts("summary");
  seen.busyDays = page.querySelectorAll(".scroll rect.l1").length - 1;
  seen.trend = page.querySelector("polyline").points.length;
  seen.styled = view.getComputedStyle(page.querySelector("section")).borderRadius;
  seen.overflows = page.documentElement.scrollWidth > view.innerWidth;
  seen.fetched = view.performance.getEntriesByType("resource").length;
  document.querySelector("pre").textContent = encodeURIComponent(JSON.stringify(seen));
};</script>`;

Deno.test("the HTML export works in a browser, alone, and shows text as text", {
  ignore: !existsSync(CHROMIUM),
}, () => {
  using box = new Journal();
  box.seed([
    { time: daysAgo(9), answers: [["the café cache", "debug"]] },
    { time: daysAgo(3), message: HOSTILE, answers: [[HOSTILE, `"><img>`, HOSTILE]] },
    { answers: [["x".repeat(300), "Debug"]] },
  ]);
  box.seedScores(HOSTILE, [3, 9, 5]);
  box.journal(["decision", "--decision", "Use <b>SQLite</b>"]);
  box.journal(["export", "--html", "-o", "page.html"]);
  const { stdout, output } = box.exec([
    CHROMIUM,
    ...["--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files"],
    ...["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--dump-dom"],
    `file://${box.write("visitor.html", VISITOR)}`,
  ]);
  const { decisions, ...seen } = JSON.parse(
    decodeURIComponent(/<pre>(.+)<\/pre>/.exec(stdout)?.[1] ?? assert.fail(output)),
  );
  assert.match(decisions.join(), /^[\d-]{10} Use <b>SQLite<\/b>$/);
  assert.deepEqual(seen, {
    title: "Journal of repo",
    images: 0,
    all: ["4 of 4 shown"],
    searched: ["debug the café cache"],
    hostile: [`"><img> ${HOSTILE}`],
    tagged: ["2 of 4 shown, tagged debug"],
    busyDays: 3,
    trend: 3,
    styled: "10px",
    overflows: false,
    fetched: 0,
  });
});
