// The checker's desk. It calculates nothing: every number comes from the package.
const $ = (id) => document.getElementById(id);
const data = JSON.parse($("desk-data").textContent);
const values = new Map(Object.entries(data.values));
const items = [...document.querySelectorAll(".item")];
const marks = new Marks(data.bridge);
const root = document.documentElement;
let current = null;

const anchors = new Map([...values].flatMap(([anchor, value]) => ids(value).map((id) => [id, anchor])));
const users = new Map();
for (const [anchor, value] of values) {
  for (const input of new Set(value.inputs)) users.set(input, [...(users.get(input) ?? []), anchor]);
}

// Only `symbol`, `value` and `working` are markup, which girdercalc wrote and escaped.
function element(tag, text = "", markup = "") {
  const made = document.createElement(tag);
  if (markup) made.innerHTML = markup;
  made.append(text);
  return made;
}

function equation(value, ...forms) {
  return [value.symbol, ...forms, `<b>${value.value}</b>`].filter(Boolean).join(" = ");
}

function describe(value) {
  return [
    element("div", value.title),
    element("div", "", equation(value, value.working)),
    element("small", `${value.source} · ${value.id}`),
  ];
}

function list(target, shown) {
  const rows = shown.map((anchor) => {
    const value = values.get(anchor);
    const link = element("a", ` ${value.title}`, equation(value));
    link.href = `#${anchor}`;
    const row = element("li");
    row.append(link, " ", element("small", value.id));
    return row;
  });
  target.replaceChildren(...(rows.length ? rows : [element("li", "nothing")]));
}

// Pointing at a value

function point(event) {
  const at = event.target.closest?.("a[href^='#'], td[id]");
  const value = at && !at.closest("#desk") && values.get(at.hash?.slice(1) ?? at.id);
  $("tip").hidden = !value;
  if (!value) return;
  $("tip").replaceChildren(...describe(value));
  const box = at.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = $("tip");
  $("tip").style.left = `${Math.max(4, Math.min(box.left, innerWidth - width - 340))}px`;
  $("tip").style.top = `${box.bottom + height + 12 > innerHeight ? box.top - height - 6 : box.bottom + 6}px`;
}

// The current step

function select(item, anchor) {
  current?.classList.remove("current");
  current = item;
  item?.classList.add("current");
  $("desk-step").hidden = !item;
  if (item) {
    const heading = item.querySelector(".h")?.cloneNode(true);
    heading?.querySelector("cite")?.remove();
    $("desk-title").textContent = (heading ?? item.querySelector(".line cite"))?.textContent ?? "Inputs";
    $("desk-note").value = marks.note(item.dataset);
    anchor ??= [...item.querySelectorAll("[id]")].find((one) => values.has(one.id))?.id;
  }
  const value = values.get(anchor);
  $("desk-value").hidden = !value;
  if (value) {
    $("desk-working").replaceChildren(...describe(value));
    list($("desk-inputs"), value.inputs);
    list($("desk-users"), users.get(anchor) ?? []);
  }
  refresh();
}

function unfold(target) {
  const folded = target.closest("details");
  if (folded) folded.open = true;
}

function go(item, anchor) {
  if (!item) return;
  unfold(item);
  select(item, anchor);
  item.focus({ preventScroll: true });
  ($(anchor) ?? item).scrollIntoView({ block: "nearest" });
}

function isHidden(target) {
  return root.classList.contains("failed-only") && !target.closest(".item")?.querySelector(".ng");
}

function step(way, wanted = () => true) {
  const from = current ? items.indexOf(current) : -1;
  const ahead = way > 0 ? items.slice(from + 1) : items.slice(0, Math.max(from, 0)).reverse();
  go(ahead.find((item) => !isHidden(item) && wanted(item)));
}

function arrive() {
  const target = $(location.hash.slice(1));
  if (target && isHidden(target)) failedOnly(false);
  if (target) unfold(target);
  const left = history.state?.key && items.find((item) => item.dataset.key === history.state.key);
  if (left) go(left);
  else if (target) go(target.closest(".item"), values.has(target.id) ? target.id : undefined);
  // No sheet prints a bundle of inputs, so only the panel shows it.
  else if (values.has(location.hash.slice(1))) select(current, location.hash.slice(1));
}

function failedOnly(on) {
  root.classList.toggle("failed-only", on);
  $("desk-failed").setAttribute("aria-pressed", on);
  const failed = [...document.querySelectorAll(".item .ng")];
  if (on) failed.forEach(unfold);
  const none = on && !failed.length;
  $("desk-message").textContent = none ? "No check fails." : "";
}

// Marks

function refresh() {
  const counts = { ticked: 0, queried: 0, changed: 0 };
  for (const item of items) counts[(item.dataset.state = marks.state(item.dataset))]++;
  $("desk-count").textContent =
    `${counts.ticked} of ${items.length} ticked, ${counts.queried} queried, ${counts.changed} changed since ticked.`;
  const state = current?.dataset.state;
  $("desk-tick").setAttribute("aria-pressed", state === "ticked");
  $("desk-query").setAttribute("aria-pressed", state === "queried");
  $("desk-changed").hidden = state !== "changed";
}

function listGone() {
  const gone = marks.without(new Set(items.map((item) => item.dataset.key)));
  $("desk-gone").hidden = !gone.length;
  $("desk-gone-count").textContent = gone.length;
  $("desk-gone-list").replaceChildren(...gone.map(([key, { state, note }]) => {
    // Its value may now be printed within another step.
    const name = element(anchors.has(key) ? "a" : "span", key);
    if (anchors.has(key)) name.href = `#${anchors.get(key)}`;
    const row = element("li");
    row.append(name, `: ${state || "noted"}`, element("div", note));
    return row;
  }));
}

function kept(was, message = "") {
  $("desk-message").textContent = was ? message : "This browser will not keep marks: save them to a file.";
  refresh();
}

function toggle(state) {
  if (current) kept(marks.set(current.dataset, { state: current.dataset.state === state ? "" : state }));
}

function save() {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([marks.text()], { type: "application/json" }));
  link.download = `${data.bridge.split(",")[0]} rev ${data.revision} marks.json`;
  link.click();
}

async function load() {
  const [file] = $("desk-file").files;
  try {
    const read = Marks.parse(await file.text());
    if (read.bridge === data.bridge || confirm(`These marks are for ${read.bridge}. Load them here?`)) {
      kept(marks.merge(read.marks), `Marks loaded: ${read.marks.size}.`);
      listGone();
      select(current);
    }
  } catch (error) {
    $("desk-message").textContent = `${file.name} was not loaded: ${error.message}`;
  }
  $("desk-file").value = "";
}

function ids(value) {
  return [value.id, ...(value.also ?? [])];
}

function search() {
  const words = $("desk-search").value.toLowerCase().split(/\s+/).filter(Boolean);
  if (!words.length) return $("desk-found").replaceChildren();
  const text = (one) => `${ids(one).join(" ")} ${one.title} ${one.source} ${one.symbol ?? ""} ${one.value}`.replace(/<[^>]*>/g, "").toLowerCase();
  const found = [...values].filter(([, one]) => words.every((word) => text(one).includes(word)));
  const exact = ([, one]) => ids(one).some((id) => id.toLowerCase().endsWith(words[0]));
  list($("desk-found"), [...found.filter(exact), ...found.filter((one) => !exact(one))].slice(0, 50).map(([anchor]) => anchor));
}

const keys = new Map(Object.entries({
  j: () => step(1),
  k: () => step(-1),
  o: () => step(1, (item) => item.dataset.state !== "ticked"),
  t: () => toggle("ticked"),
  q: () => toggle("queried"),
  n: () => $("desk-note").focus(),
  b: () => history.back(),
  u: () => $("desk-users").querySelector("a")?.focus(),
  "/": () => $("desk-search").select(),
  f: () => failedOnly(!root.classList.contains("failed-only")),
  s: save,
  l: () => $("desk-file").click(),
}));

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    $("tip").hidden = true;
    event.target.blur?.();
    current?.focus({ preventScroll: true });
  } else if (event.key === "Enter" && event.target === $("desk-search")) {
    $("desk-found").querySelector("a")?.click();
  } else if (keys.has(event.key) && !event.target.matches("input, textarea") && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    keys.get(event.key)();
  }
});

document.addEventListener("click", (event) => {
  const item = event.target.closest(".item");
  if (item) select(item, event.target.closest("td[id], .line[id]")?.id);
  // Remember the step that a link was followed from, so that Back returns to it.
  if (event.target.closest("a[href^='#']")) history.replaceState({ key: current?.dataset.key }, "");
});

for (const [id, key] of Object.entries({ tick: "t", query: "q", back: "b", failed: "f", save: "s", load: "l" })) {
  $(`desk-${id}`).addEventListener("click", keys.get(key));
}
$("desk-file").addEventListener("change", load);
$("desk-search").addEventListener("input", search);
$("desk-note").addEventListener("input", () => kept(marks.set(current.dataset, { note: $("desk-note").value })));
document.addEventListener("mouseover", point);
document.addEventListener("focusin", point);
addEventListener("hashchange", arrive);
addEventListener("storage", () => { marks.reload(); listGone(); refresh(); });

let chapter;
for (const child of document.querySelectorAll("main > *, .appendices > *")) {
  if (child.tagName === "H1") chapter = child;
  else if (child.matches(":is(.item, details):has(.ng)")) for (const own of [chapter, child]) own.classList.add("has-failed");
}
for (const item of items) item.tabIndex = -1;
root.classList.add("desk");
$("desk").hidden = false;
listGone();
refresh();
arrive();
