// What is printed for the road and the dock. The screen previews a few; printing makes all that are selected.

const PAPERS_PREVIEWED = 2;

const tripsToPrint = () => (picked.kind === "none" ? [...day.trips.keys()] : [...picked.trips].sort((a, b) => a - b));

/** Each paper is in the page as markup from papers.html. @param {string} id @param {number} trip */
function paperOf(id, trip) {
  const parsed = Object.assign(document.createElement("template"), { innerHTML: byId(`${id}-${trip}`).textContent });
  parsed.content.querySelectorAll("tr").forEach((row) => row.classList.toggle("picked", isMarked(Number(row.dataset.stop))));
  return parsed.content;
}

/** @param {string} id @param {string} title @param {(n: number) => string} counted @param {() => number[]} selected The first trip of each. */
function showPapers(id, title, counted, selected) {
  const section = byId(id);
  const printAlone = () => {
    document.body.dataset.only = id;
    window.print();
  };
  /** @param {number} limit */
  const draw = (limit) => {
    const list = selected();
    const note = list.length > limit ? t`The first ${whole(limit)} of ${whole(list.length)}. Select a truck, a trip or a store to print only its own.` : undefined;
    const header = heading(title, note);
    header.append(button("print", printAlone, t`Print ${counted(list.length)}`));
    section.hidden = list.length === 0;
    fill(section, header, el("div.pile", fragment(list.slice(0, limit).map((trip) => paperOf(id, trip)))));
  };
  const preview = () => draw(isDriverPage() ? Infinity : PAPERS_PREVIEWED);
  followSelection(preview);
  window.addEventListener("beforeprint", () => draw(Infinity));
  window.addEventListener("afterprint", preview);
}

function startPrinting() {
  byId("print").addEventListener("click", () => {
    delete document.body.dataset.only;
    window.print();
  });
  if (settings.driver) return;
  showPapers("sheets", t`Driver sheets`, (n) => count(n, "driver sheet"),
    () => [...new Set(tripsToPrint().map((trip) => trucks[truckOf[trip]].trips[0]))]);
  showPapers("loading", t`Loading lists`, (n) => count(n, "loading list"),
    () => tripsToPrint().sort((a, b) => day.trips[a].loading - day.trips[b].loading));
  followSelection(() => document.body.classList.toggle("papers-only", picked.trips.size > 0));
  window.addEventListener("afterprint", () => delete document.body.dataset.only);
}
