// The typed part of a draft. A field holds the case file's own text, which the server reads.

import { bounds, fitted } from "./shapes.js";
import { about, edit, place, store } from "./store.js";

const form = document.getElementById("edits");
const every = selector => [...form.querySelectorAll(selector)];
const isNumber = text => /^[-+]?(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(text);

function tableOf(draft, key) {
  const parts = key.split("."), name = parts.pop();
  return [parts.reduce((table, part) => table?.[part], draft), name];
}

function setKey({ dataset, value }) {
  edit(({ draft }) => {
    const [table, name] = tableOf(draft, dataset.key), text = value.trim();
    if (!text) delete table[name];
    else table[name] = "number" in dataset && isNumber(text) ? Number(text) : text;
    if (draft.damage.kind !== "top") delete draft.repair.patch?.cast;
    if (draft.repair.patch?.cast !== "before deck") delete draft.repair.anchors;
  });
}

function setSize(field) {
  const { spall, corner } = store.chosen, { size } = field.dataset, text = field.value.trim().replace("−", "-");
  const sound = isNumber(text) && (Number(text) > 0 || !["width", "height"].includes(size));
  field.setCustomValidity(sound ? "" : `Type a number (${store.bridge.unit}), with a point for decimals. A width or height must be greater than 0.`);
  if (!field.reportValidity()) return;
  edit(({ spalls }) => {
    if (size === "x" || size === "y") spalls[spall][corner][Number(size === "y")] = Number(text);
    else spalls[spall] = fitted(spalls[spall], { [size]: Number(text) });
  });
}

function setTable({ dataset: { table }, checked }) {
  const usual = { ...(table === "frp" && { faces: about().faces.slice(0, 1), plies: 1 }), ...store.bridge.usual[table] };
  edit(({ draft: { repair } }) => {
    if (checked) repair[table] = structuredClone(about().draft.repair[table] ?? usual);
    else delete repair[table];
  });
}

function setFaces() {
  edit(({ draft: { repair: { frp } } }) => {
    frp.faces = every("#faces input:checked").map(one => one.value);
    if (!frp.faces.includes("soffit")) delete frp.soffit_width;
    if (!frp.faces.includes("web")) delete frp.web_height;
  });
}

export function build() {
  for (const name of store.bridge.faces) {
    const label = Object.assign(document.createElement("label"), { className: "tick" });
    label.append(Object.assign(document.createElement("input"), { type: "checkbox", value: name }), name);
    form.querySelector("#faces").append(label);
  }
  for (const one of every(".unit")) one.textContent = store.bridge.unit;
  form.addEventListener("submit", event => event.preventDefault());
  form.addEventListener("change", ({ target }) => {
    const { key, size, table } = target.dataset;
    (key ? setKey : size ? setSize : table ? setTable : setFaces)(target);
  });
}

// What is being typed is left alone, unless the draft itself has `changed`.
export function fill(changed) {
  const { draft, spalls } = place(), { chosen } = store;
  const show = (field, value) => {
    if (!changed && field === document.activeElement) return;
    field.value = value;
    field.setCustomValidity("");
  };
  form.inert = !about().editable;
  form.classList.toggle("stale", form.inert);
  for (const field of every("[data-key]")) {
    const [table, name] = tableOf(draft, field.dataset.key), value = table?.[name] ?? field.dataset.otherwise ?? "";
    show(field, field.tagName === "SELECT" ? value.toLowerCase() : value);
  }
  for (const box of every("[data-table]")) box.checked = box.dataset.table in draft.repair;
  for (const part of every("[data-needs]")) part.hidden = !(part.dataset.needs in draft.repair);
  for (const box of every("#faces input")) {
    box.checked = draft.repair.frp?.faces.some(one => one.toLowerCase() === box.value);
    box.parentElement.hidden = !about().faces.includes(box.value);
  }
  form.querySelector("#length").hidden = !draft.damage.spall;
  form.querySelector("#cast").hidden = draft.damage.kind !== "top";
  form.querySelector("#sizes").hidden = form.querySelector("#remove").disabled = !chosen;
  if (!chosen) return;
  const [x, y] = spalls[chosen.spall][chosen.corner] ?? [], sizes = { ...bounds(spalls[chosen.spall]), x, y };
  for (const field of every("[data-size]")) show(field, sizes[field.dataset.size] ?? "");
  for (const label of every(".corner")) label.hidden = chosen.corner === null;
}
