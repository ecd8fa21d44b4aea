// Joins the page to its server.

import * as form from "./form.js";
import * as gestures from "./gestures.js";
import { draw, svg } from "./picture.js";
import { markStale, say, showGirder, showProblems, showLocation } from "./results.js";
import { about, drafts, edit, open, redo, store, undo, unsaved } from "./store.js";

const PAUSE = 500;  // ms without an edit, before the whole girder is rated
const SNAPS = { in: [0.5, 1, 0.25, 0], mm: [10, 25, 5, 0] };
const HINTS = {
  select: "Tap a strand to sever it, again to splice it, and again to restore it. Drag a spall, its corners, or the middle of a side. By keyboard: Tab, Enter, the arrows, + and Delete.",
  rectangle: "Drag across the concrete that is lost. The rectangle may extend outside the girder.",
  polygon: "Tap each corner, and then the first one again. Esc starts over.",
  end: "This location is a girder end. Edit its damage in the case file.",
};
const element = id => document.getElementById(id);
let found = null, shown = -1, turn = 0, timer = 0;

async function ask(name, body) {
  const sent = body && { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  try {
    return await (await fetch(`api/${name}`, sent)).json();
  } catch {
    return { problems: ["The server did not answer. Is girdercalc sketch still running?"] };
  }
}

const edits = () => ({ version: store.version, location: store.now.location, drafts: drafts() });

// One request at a time. When it is back, the newest edit goes next, and those between are dropped.
function newest(name, show) {
  let busy = false;
  return async () => {
    if (busy) return;
    busy = true;
    for (let asked = -1; asked !== turn;) {
      asked = turn;
      const body = edits(), answer = await ask(name, body);
      if (body.location === store.now.location && !show(answer, asked === turn)) break;
    }
    busy = false;
  };
}

const askLocation = newest("at-location", (answer, current) => {
  if (!about().editable) return false;
  found = answer.problems ? null : answer;
  showProblems(answer.problems ?? []);
  showLocation(found);
  if (!found) showGirder(null);
  if (!current) markStale();
  else if (found) timer = setTimeout(askGirder, PAUSE);
  redraw();
  return true;
});

const askGirder = newest("girder", (answer, current) => {
  if (!current) return true;
  showGirder(answer.problems ? null : answer);
  showProblems(answer.problems ?? []);
  return true;
});

function redraw(changed = false) {
  const tool = about().editable ? gestures.tool() : "end";
  draw(found, gestures.pending);
  form.fill(changed);
  svg.classList.toggle("drawing", tool !== "select");
  element("hint").textContent = HINTS[tool];
  element("undo").disabled = !store.past.length;
  element("redo").disabled = !store.future.length;
  element("location").value = store.now.location;
  document.title = `${unsaved() ? "• " : ""}${store.bridge.file}: girdercalc sketch`;
}

function changed() {
  turn += 1;
  clearTimeout(timer);
  if (shown !== store.now.location) [found, shown] = [null, store.now.location];
  element("design").disabled = !about().editable;
  markStale();
  say(unsaved() ? "Not saved." : "");
  redraw(true);
  if (about().editable) return askLocation();
  showLocation(null);
  askGirder();
}

async function working(id, words, name) {
  element(id).disabled = true;
  say(words);
  const answer = await ask(name, edits());
  element(id).disabled = false;
  if (answer.problems) say(answer.problems.join(" "), { bad: true });
  return answer.problems ? null : answer;
}

async function save() {
  const sent = JSON.stringify(drafts()), answer = await working("save", "Saving…", "save");
  if (!answer) return false;
  Object.assign(store, { version: answer.version, saved: sent });
  say(unsaved() ? "Not saved." : `Saved ${answer.file}.`);
  redraw();
  return true;
}

async function design() {
  const asked = turn, answer = await working("design", "Looking for the lightest repair…", "design");
  if (!answer) return;
  if (asked !== turn) return say("The drawing changed during the search, so the repair was not applied.", { bad: true });
  if (answer.repair) edit(({ draft }) => { draft.repair = answer.repair; });
  say(answer.words, { bad: !answer.repair });
}

async function makePackage() {
  const answer = await save() && await working("package", "Making the package. The PDF may take a minute or more…", "package");
  if (answer) say(answer.words, { links: answer.files });
}

function shortcut(event) {
  const letter = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  const typing = event.target.matches("input:not([type])");
  if (letter === "s") { document.activeElement.blur(); save(); }
  else if (letter === "z" && !typing) (event.shiftKey ? redo : undo)();
  else if (letter === "y" && !typing) redo();
  else return;
  event.preventDefault();
}

function start(bridge) {
  open(bridge);
  store.onChange = changed;
  element("bridge").textContent = bridge.bridge;
  element("location").append(...bridge.locations.map((one, index) => new Option(`${one.name}: ${one.where}`, index)));
  element("snap").append(...SNAPS[bridge.unit].map(step => new Option(step ? `${step} ${bridge.unit}` : "Off", step)));
  form.build();
  gestures.listen(redraw);
  const clicks = { undo, redo, save, design, package: makePackage, add: gestures.addUsualSpall, remove: () => gestures.removeChosen() };
  for (const [id, action] of Object.entries(clicks)) element(id).addEventListener("click", action);
  element("view").addEventListener("change", () => redraw());
  element("location").addEventListener("change", ({ target }) => {
    store.now.location = Number(target.value);
    store.chosen = null;
    changed();
  });
  addEventListener("keydown", shortcut);
  addEventListener("beforeunload", event => unsaved() && event.preventDefault());
  new ResizeObserver(() => redraw()).observe(svg);
  changed();
}

const bridge = await ask("case");
if (bridge.problems) showProblems(bridge.problems);
else start(bridge);
