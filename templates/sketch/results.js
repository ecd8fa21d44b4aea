// Shows what the server calculated. Every number comes as text.

const element = id => document.getElementById(id);
const made = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

function put(target, cell) {
  target.textContent = cell?.text ?? "";
  target.dataset.id = cell?.id ?? "";
  target.classList.toggle("low", Boolean(cell?.low));
  return target;
}

function table(id, { headings, rows }) {
  const line = cells => { const row = made("tr", ""); row.append(...cells); return row; };
  element(id).replaceChildren(
    line(headings.map(text => made("th", text))),
    ...rows.map(([title, ...cells]) => line([made("td", title), ...cells.map(cell => put(made("td"), cell))])),
  );
}

function list(id, title, lines) {
  element(id).hidden = !lines.length;
  element(id).firstChild.textContent = `${title}: ${lines.length}`;
  element(id).lastChild.replaceChildren(...lines.map(line => made("li", line)));
}

export function showProblems(lines) {
  element("problems").replaceChildren(...lines.map(line => made("li", line)));
}

// Numbers that are not those of the present drawing are dimmed, or taken away if none will come.
export function markStale() {
  for (const id of ["at-location", "girder"]) element(id).classList.add("stale");
}

export function showLocation(found) {
  element("at-location").hidden = !found;
  element("at-location").classList.remove("stale");
  list("failed", "Failed checks", found?.failed ?? []);
  list("warnings", "Warnings", found?.warnings ?? []);
  if (!found) return;
  put(element("category"), found.category);
  table("states", found);
}

export function showGirder(found) {
  element("girder").hidden = !found;
  element("girder").classList.remove("stale");
  if (!found) return;
  table("ratings", found);
  element("by-solid").hidden = !found.solid;
  if (found.solid) {
    table("solid", found.solid);
    list("failed", "Failed checks", found.solid.failed);
    list("warnings", "Warnings", found.solid.warnings);
  }
  element("advice").textContent = [...found.notes, found.advice?.text].join(" ");
}

export function say(words, { bad = false, links = {} } = {}) {
  const anchors = Object.entries(links).map(([name, href]) => Object.assign(made("a", name), { href, target: "_blank" }));
  element("status").replaceChildren(words, ...anchors);
  element("status").classList.toggle("bad", bad);
}
