// Drawing and dragging, by pointer or by keyboard.

import { inch, pixels, pointOf, svg } from "./picture.js";
import { bounds, moved, rectangle, snapped } from "./shapes.js";
import { about, edit, place, store } from "./store.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
export const pending = [];  // the corners of a polygon that is not closed yet
export const tool = () => document.querySelector("[name=tool]:checked").value;
const step = () => Number(document.getElementById("snap").value);
const snap = point => snapped(point, step(), about().outline.flat(), pixels(8));
let drag = null, redraw = () => {};

function named(target) {
  const [kind, first, second] = target.closest("[data-name]")?.dataset.name.split(" ") ?? [];
  return { kind, strand: first, spall: Number(first), corner: second === undefined ? null : Number(second) };
}

// Whole, severed, spliced, and whole again.
function cycle(strand) {
  edit(({ draft: { damage, repair } }) => {
    if (repair.spliced.includes(strand)) {
      repair.spliced = repair.spliced.filter(one => one !== strand);
      damage.severed = damage.severed.filter(one => one !== strand);
    } else (damage.severed.includes(strand) ? repair.spliced : damage.severed).push(strand);
  });
}

function select() {
  document.querySelector("[name=tool][value=select]").checked = true;
  pending.length = 0;
}

function addSpall(points) {
  select();
  store.chosen = { spall: place().spalls.length, corner: null };
  edit(({ spalls }) => spalls.push(points));
}

export function addUsualSpall() {
  const corners = about().outline.flat(), top = place().draft.damage.kind === "top";
  const y = top ? bounds(corners).height : 0, way = top ? -1 : 1;
  const { left } = bounds(corners.filter(([, at]) => Math.abs(at - y) <= 2 * inch()));
  addSpall(rectangle([left, y], [left + 4 * inch(), y + way * 2.5 * inch()]));
  svg.querySelector(".spall.chosen").focus();
}

export function removeChosen(corner = null) {
  const { spall } = store.chosen, whole = corner === null || place().spalls[spall].length <= 3;
  store.chosen = whole ? null : { spall, corner: null };
  edit(({ spalls }) => (whole ? spalls.splice(spall, 1) : spalls[spall].splice(corner, 1)));
}

function addCorner(at) {
  const near = one => Math.hypot(one[0] - at[0], one[1] - at[1]) < pixels(12);
  if (pending.length >= 3 && (near(pending[0]) || near(pending.at(-1)))) return addSpall([...pending]);
  if (!pending.some(near)) pending.push(at);
  redraw();
}

function down(event) {
  if (event.button || !event.isPrimary || !about().editable) return;
  const start = pointOf(event), { kind, strand, spall, corner } = named(event.target);
  if (tool() === "polygon") return addCorner(snap(start));
  if (kind === "strand") return cycle(strand);
  svg.setPointerCapture(event.pointerId);
  store.chosen = kind ? { spall, corner: kind === "middle" ? null : corner } : null;
  const points = kind ? structuredClone(place().spalls[spall]) : null;
  drag = { kind: tool() === "rectangle" ? "new" : kind, start, spall, corner, points, begun: false };
  redraw();
}

function move(event) {
  if (!drag?.kind || !event.isPrimary) return;
  const at = pointOf(event), { kind, start, corner, points } = drag, by = [at[0] - start[0], at[1] - start[1]];
  if (!drag.begun && Math.hypot(...by) < pixels(4)) return;
  let shape;
  if (kind === "new") {
    shape = rectangle(snap(start), snap(at));
    if (!(bounds(shape).width && bounds(shape).height)) return;
    if (!drag.begun) drag.spall = place().spalls.length;
    store.chosen = { spall: drag.spall, corner: null };
  } else if (kind === "spall") shape = moved(points, snapped(by, step()));
  else shape = kind === "corner" ? points.with(corner, snap(at)) : points.toSpliced(corner + 1, 0, snap(at));
  drag.begun = edit(({ spalls }) => { spalls[drag.spall] = shape; }, drag.begun) || drag.begun;
}

function up() {
  if (drag?.kind === "new" && drag.begun) select();
  drag = null;
  redraw();
}

function key(event) {
  const { kind, strand, spall, corner } = named(event.target), way = ARROWS[event.key];
  if (!kind || !about().editable) return;
  if (kind === "strand") {
    if (event.key !== "Enter" && event.key !== " ") return;
    cycle(strand);
  } else {
    const by = way?.map(one => one * (step() || inch() / 10)), points = place().spalls[spall];
    store.chosen = { spall, corner };
    if (by) edit(({ spalls }) => { spalls[spall] = kind === "spall" ? moved(points, by) : points.with(corner, moved([points[corner]], by)[0]); });
    else if (event.key === "Delete" || event.key === "Backspace") removeChosen(corner);
    else if (event.key === "+" && kind === "corner") {
      const [[x, y], [u, v]] = [points[corner], points[(corner + 1) % points.length]];
      edit(({ spalls }) => spalls[spall].splice(corner + 1, 0, snapped([(x + u) / 2, (y + v) / 2], 0)));
    } else if (event.key === "Enter" || event.key === " ") redraw();
    else return;
  }
  event.preventDefault();
}

export function listen(whenDrawn) {
  redraw = whenDrawn;
  const handlers = { pointerdown: down, pointermove: move, pointerup: up, pointercancel: up, keydown: key };
  for (const [name, handler] of Object.entries(handlers)) svg.addEventListener(name, handler);
  document.getElementById("tools").addEventListener("change", () => { pending.length = 0; redraw(); });
  addEventListener("keydown", event => { if (event.key === "Escape") { select(); redraw(); } });
}
