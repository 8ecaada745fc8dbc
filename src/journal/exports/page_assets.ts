// The style and the script that the HTML export carries inside itself.

export const STYLE = `
:root { color-scheme: light dark; --page: #f6f5f1; --card: #fff; --ink: #1f2421; --soft: #5d6660; --line: #dfddd5;
  --accent: #1d6f54; --l0: #e9e8e1; --l1: #a9d8c2; --l2: #52ab88; --l3: #1d6f54 }
@media (prefers-color-scheme: dark) {
  :root { --page: #141816; --card: #1c211e; --ink: #e6e9e6; --soft: #9da7a0; --line: #323a35;
    --accent: #6fd0a8; --l0: #2a312d; --l1: #23604a; --l2: #3a9873; --l3: #6fd0a8 }
}
* { box-sizing: border-box }
[hidden] { display: none !important }
body { margin: 0 auto; max-width: 62rem; padding: 2rem 1rem 4rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.8rem }
h2 { margin: 0 0 .75rem; font-size: 1.05rem }
h3 { margin: 1.25rem 0 .25rem; font-size: .9rem; color: var(--soft) }
p, dl, dd { margin: 0 }
.soft, dt, time { color: var(--soft) }
section, .figures div { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 1rem }
main, .pair, .figures { display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr) }
main { margin-top: 1.5rem }
.pair { grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)) }
.figures { grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)) }
.figures dd { font-size: 1.7rem; font-weight: 600 }
.scroll { overflow-x: auto }
svg text { fill: var(--soft); font-size: 11px }
.l0 { fill: var(--l0) } .l1 { fill: var(--l1) } .l2 { fill: var(--l2) } .l3 { fill: var(--l3) }
polyline { fill: none; stroke: var(--accent); stroke-width: 2; stroke-linejoin: round; stroke-linecap: round }
.row { display: grid; grid-template-columns: minmax(0, 1fr) 8.5rem 5rem; gap: .75rem; align-items: center;
  min-height: 2rem }
.row > :last-child { text-align: right; color: var(--soft); font-variant-numeric: tabular-nums }
.tag { justify-self: start; padding: 0 .55rem; border: 1px solid var(--line); border-radius: 1rem; background: none;
  color: var(--accent); font: inherit; font-size: .85rem; cursor: pointer }
.tag[aria-pressed=true] { background: var(--accent); color: var(--card) }
details, article { padding: .6rem 0; border-top: 1px solid var(--line) }
summary { cursor: pointer }
dt { font-size: .875rem }
article dt, details dt { margin-top: .4rem }
dd { white-space: pre-wrap }
.kind { font-weight: 600 }
input { width: 100%; padding: .55rem .75rem; border: 1px solid var(--soft); border-radius: 8px;
  background: var(--page); color: inherit; font: inherit }
@media print { input { display: none } article { break-inside: avoid } }
`;

export const SCRIPT = `
const fold = (text) => text.normalize("NFKD").replace(/[\\u0300-\\u036f]/g, "").toLowerCase();
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const box = document.getElementById("search");
const entries = all("article").map((element) => ({
  element,
  text: fold(all("p, dd", element).map((part) => part.textContent).join(" ")),
  tags: all(".tag", element).map((button) => button.value),
}));
let tag;
function show() {
  const words = fold(box.value).split(/\\s+/);
  let count = 0;
  for (const { element, text, tags } of entries) {
    element.hidden = !words.every((word) => text.includes(word)) || (tag !== undefined && !tags.includes(tag));
    if (!element.hidden) count++;
  }
  for (const day of all(".day")) day.hidden = !day.querySelector("article:not([hidden])");
  for (const button of all(".tag")) button.setAttribute("aria-pressed", button.value === tag);
  document.getElementById("shown").textContent =
    count + " of " + entries.length + " shown" + (tag === undefined ? "" : ", tagged " + tag);
}
box.addEventListener("input", show);
document.addEventListener("click", ({ target }) => {
  if (!target.matches(".tag")) return;
  tag = tag === target.value ? undefined : target.value;
  show();
  box.scrollIntoView({ block: "nearest" });
});
show();
`;
