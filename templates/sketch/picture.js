// Draws the section to scale. The drawing's y runs up, so every y is negated on its way into the SVG.

import { bounds } from "./shapes.js";
import { about, place, store } from "./store.js";

export const svg = document.getElementById("section");
let pixel = 1;  // its size in the drawing's unit
export const pixels = count => count * pixel;
export const inch = () => (store.bridge.unit === "mm" ? 25 : 1);

function add(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text) element.textContent = text;
  return element;
}

const path = (rings, end = "Z") => rings.map(ring => `M${ring.map(([x, y]) => `${x},${-y}`).join("L")}${end}`).join("");
const label = ([x, y], text, anchor, style = "") =>
  add(svg, "text", { x, y: -y, "text-anchor": anchor, "font-size": pixels(13), class: style }, text);

export function pointOf(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  return [x, -y];
}

function frame() {
  const { outline, flanges: [foot, head] } = about(), depth = bounds(outline.flat()).height;
  const flange = document.getElementById("view").value === "flange", margin = 4 * inch();
  const [low, high] = !flange ? [0, depth] : place().draft.damage.kind === "top" ? [head, depth] : [0, foot];
  const { left, width } = bounds(outline.flat().filter(([, y]) => low <= y && y <= high));
  const size = svg.getBoundingClientRect();
  pixel = Math.max((width + 3 * margin) / size.width, (high - low + 2 * margin) / size.height);
  const box = { width: pixels(size.width), height: pixels(size.height) };
  box.left = left + (width - box.width) / 2;
  box.bottom = !flange ? (depth - box.height) / 2 : low ? high + margin - box.height : -Math.max(margin, (box.height - depth) / 2);
  svg.setAttribute("viewBox", `${box.left} ${-box.bottom - box.height} ${box.width} ${box.height}`);
  return box;
}

function grid({ left, bottom, width, height }) {
  const step = inch() * [2, 4, 8, 20, 40].find(one => one * inch() > pixels(34) || one === 40);
  const from = (start, length) => Array.from({ length: length / step + 1 }, (_, n) => step * (Math.ceil(start / step) + n));
  for (const x of from(left, width)) {
    add(svg, "path", { d: `M${x},${-bottom}v${-height}`, class: "grid-line" });
    if (x > left + pixels(45)) label([x, bottom + pixels(3)], `${x}`, "middle", "scale");
  }
  for (const y of from(bottom, height)) {
    add(svg, "path", { d: `M${left},${-y}h${width}`, class: "grid-line" });
    if (y > bottom + pixels(22) && y < bottom + height - pixels(10)) label([left + pixels(2), y - pixels(4)], `${y}`, "start", "scale");
  }
  label([left + pixels(2), bottom + pixels(3)], store.bridge.unit, "start", "scale");
}

function control(name, [x, y], style, words, reach) {
  const focus = words ? { tabindex: 0, role: "button", "aria-label": words } : {};
  const group = add(svg, "g", { "data-name": name, class: style, transform: `translate(${x},${-y})`, ...focus });
  add(group, "circle", { r: reach, class: "reach" });
  if (words) add(group, "title", {}, words);
  return group;
}

function strands(found) {
  const { damage, repair } = place().draft, r = Math.max(0.36 * inch(), pixels(3.5));
  for (const one of about().strands) {
    const mark = found?.marks[one.place];
    const calculated = mark?.kind ?? (one.bonded ? "strand" : "debonded");
    const kind = repair.spliced.includes(one.place) ? "spliced" : damage.severed.includes(one.place) ? "severed" : calculated;
    const words = `Strand ${one.place}, ${kind === "strand" ? "whole" : kind}`;
    const group = control(`strand ${one.place}`, mark?.at ?? one.at, `steel ${kind}`, words, 0.9 * inch());
    if (kind === "spliced") add(group, "rect", { x: -r, y: -r, width: 2 * r, height: 2 * r, class: "mark" });
    else add(group, "circle", { r, class: "mark" });
    if (kind === "severed") add(group, "path", { d: `M${-r},${-r}L${r},${r}M${-r},${r}L${r},${-r}`, class: "mark" });
  }
}

function handles({ spall, corner }) {
  const points = place().spalls[spall], reach = pixels(matchMedia("(pointer: coarse)").matches ? 16 : 9);
  points.forEach(([x, y], index) => {
    const [u, v] = points[(index + 1) % points.length];
    if (Math.hypot(u - x, v - y) < 5 * reach) return;
    const middle = control(`middle ${spall} ${index}`, [(x + u) / 2, (y + v) / 2], "middle", "", reach * 0.7);
    add(middle, "circle", { r: pixels(3), class: "handle" });
  });
  points.forEach((at, index) => {
    const words = `Corner ${index + 1}, at ${at.join(", ")}`, half = pixels(4.5);
    const group = control(`corner ${spall} ${index}`, at, `corner${index === corner ? " chosen" : ""}`, words, reach);
    add(group, "rect", { x: -half, y: -half, width: 2 * half, height: 2 * half, class: "handle" });
  });
}

// `found` is the server's last answer for this location, and `pending` a polygon that is being drawn.
export function draw(found, pending) {
  const focused = svg.contains(document.activeElement) && document.activeElement.dataset.name;
  svg.replaceChildren();
  grid(frame());
  add(svg, "path", { d: path(about().outline), class: "girder" });
  if (found) {
    add(svg, "path", { d: path(found.lost), class: "lost" });
    add(svg, "path", { d: path(found.frp, ""), class: "frp" });
  }
  place().spalls.forEach((points, index) => {
    const style = `spall${store.chosen?.spall === index ? " chosen" : ""}`;
    add(svg, "path", { d: path([points]), class: style, "data-name": `spall ${index}`, tabindex: 0, role: "button", "aria-label": `Spall ${index + 1}` });
  });
  strands(found);
  for (const { at: [x, y], text, tension } of found?.stresses ?? []) {
    const below = y < inch() / 2;
    label([x + pixels(below ? 0 : 8 * Math.sign(x)), y - (below ? 1.2 * inch() + pixels(16) : pixels(4))], text, below ? "middle" : x < 0 ? "end" : "start", tension ? "tension" : "");
  }
  if (store.chosen) handles(store.chosen);
  if (pending.length) add(svg, "path", { d: path([pending], ""), class: "spall chosen" });
  for (const [x, y] of pending) add(svg, "circle", { cx: x, cy: -y, r: pixels(4), class: "handle" });
  if (focused) svg.querySelector(`[data-name="${focused}"]`)?.focus();
}
