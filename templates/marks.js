// A checker's marks, by the key of each step. A mark keeps the signature that the step had when it
// was made, so a tick counts only while the step's formulas and values are still the same.
class Marks {
  static FORMAT = 1;

  constructor(bridge) {
    this.bridge = bridge;
    this.store = `girdercalc marks: ${bridge}`;
    this.reload();
  }

  reload() {
    try {
      this.marks = Marks.parse(localStorage.getItem(this.store)).marks;
    } catch {
      this.marks ??= new Map();
    }
  }

  static parse(text) {
    const file = JSON.parse(text);
    if (file?.format > Marks.FORMAT) throw new Error("it is from a later girdercalc");
    if (file?.kind !== "girdercalc marks") throw new Error("it is not a file of marks");
    const marks = Object.entries(file.marks).map(([key, { state, note, signature }]) => [
      key,
      { state: ["ticked", "queried"].includes(state) ? state : "", note: String(note ?? ""), signature },
    ]);
    return { bridge: file.bridge, marks: new Map(marks) };
  }

  text() {
    const marks = Object.fromEntries(this.marks);
    return JSON.stringify({ kind: "girdercalc marks", format: Marks.FORMAT, bridge: this.bridge, marks }, null, 1);
  }

  note({ key }) {
    return this.marks.get(key)?.note ?? "";
  }

  state({ key, signature }) {
    const mark = this.marks.get(key);
    if (mark?.state === "ticked" && mark.signature !== signature) return "changed";
    return mark?.state || (mark?.note ? "noted" : "");
  }

  // The marks of steps that this package does not have: queries first, then notes, then bare ticks.
  without(keys) {
    const rank = ({ state, note }) => (state === "queried" ? 0 : note ? 1 : 2);
    return [...this.marks]
      .filter(([key, mark]) => !keys.has(key) && (mark.state || mark.note))
      .sort(([, first], [, second]) => rank(first) - rank(second));
  }

  // These return false if the browser will not keep the marks.
  set({ key, signature }, change) {
    const mark = { state: "", note: "", signature, ...this.marks.get(key), ...change };
    if ("state" in change) mark.signature = signature;
    this.marks.set(key, mark);
    return this.keep();
  }

  // The file's marks replace ours, but no note is lost.
  merge(marks) {
    for (const [key, mark] of marks) {
      const ours = this.note({ key });
      const note = mark.note.includes(ours) ? mark.note : ours.includes(mark.note) ? ours : `${ours}\n${mark.note}`;
      this.marks.set(key, { ...mark, note });
    }
    return this.keep();
  }

  keep() {
    try {
      localStorage.setItem(this.store, this.text());
      return true;
    } catch {
      return false;
    }
  }
}
