// The state of the page, and what the user can do to it.

/** Rows are made a batch at a time, as they are scrolled to. */
const BATCH = 100;

const byId = (id) => document.getElementById(id);
const isNews = (row) => ["new", "case", "value"].includes(row.state);

const FILTERS = {
  All: () => true,
  New: isNews,
  Shifted: (row) => row.shifts.length > 0,
  Known: (row) => row.state === "",
  Unused: (row) => row.state === "unused",
};

/** For each column, the key of a row and the direction of the first click. */
const ORDERS = {
  pattern: { key: (row) => row.text, direction: 1 },
  count: { key: (row) => countOf(row), direction: -1 },
  start: { key: (row) => row.timeline[0]?.[0] ?? Infinity, direction: 1 },
};

/** `range` is the first and the last bin that were chosen on the timeline. */
const state = { filter: "All", level: null, range: null, order: null, direction: 1, listed: [], shown: 0, ticked: new Set(), open: new Set() };
const rowOf = new WeakMap();

for (const row of page.rows) {
  row.message = row.header_length < row.words.length ? row.words.slice(row.header_length) : row.words;
  row.text = row.message.map(([text]) => text).join(" ").toLowerCase();
}

const isAtLeast = (row, level) => LEVELS.indexOf(row.level) >= LEVELS.indexOf(level);

function countOf(row) {
  if (!state.range) return row.count;
  const [first, last] = state.range;
  return row.timeline.reduce((sum, [bin, count]) => sum + (bin >= first && bin <= last ? count : 0), 0);
}

function searchText(row) {
  const named = [row.words, row.templates, row.cases, ...row.slots.map((slot) => slot.top)].flat();
  return [row.id, ...row.examples, ...named.map(([text]) => text)].join("\n").toLowerCase();
}

/** Until a column is chosen, what is new comes first; within that, rows stay sorted by count. */
function compare(a, b) {
  const urgency = (row) => (isNews(row) ? 2 : Math.min(row.shifts.length, 1));
  if (!state.order) return urgency(b) - urgency(a) || countOf(b) - countOf(a);
  const [x, y] = [a, b].map(ORDERS[state.order].key);
  return state.direction * ((x > y) - (x < y));
}

function list() {
  const terms = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const isFound = (row) => terms.every((term) => (row.searchText ??= searchText(row)).includes(term));
  const isChosen = (row) => (!state.level || isAtLeast(row, state.level)) && (!state.range || countOf(row) > 0);
  state.listed = page.rows.filter(FILTERS[state.filter]).filter(isChosen).filter(isFound).sort(compare);
  state.total = state.range ? page.rows.reduce((sum, row) => sum + countOf(row), 0) : page.messages;
  state.shown = 0;
  byId("rows").replaceChildren();
  showMore();
}

function showMore() {
  for (const row of state.listed.slice(state.shown, state.shown + BATCH)) {
    const element = rowView(row, countOf(row), state.total);
    rowOf.set(element, row);
    byId("rows").append(element);
    setOpen(element, state.open.has(row));
    state.shown += 1;
  }
  const [listed, all] = [state.listed.length, counted(page.rows.length, "pattern")];
  byId("status").textContent = listed === page.rows.length ? all : `${number(listed)} of ${all}`;
  byId("more").hidden = state.shown === listed;
  showTicks();
}

function setOpen(element, isOpen) {
  const row = rowOf.get(element);
  if (element.classList.contains("open")) element.nextSibling.remove();
  if (isOpen) element.after(detailsView(row, state.range));
  element.classList.toggle("open", isOpen);
  element.querySelector(".opener").ariaExpanded = isOpen;
  state.open[isOpen ? "add" : "delete"](row);
}

function tick(rows, isTicked) {
  for (const row of rows) state.ticked[isTicked ? "add" : "delete"](row);
  showTicks();
}

function showTicks() {
  for (const box of byId("rows").querySelectorAll(".tick input")) {
    box.checked = state.ticked.has(rowOf.get(box.closest("tr")));
  }
  const ticked = state.listed.filter((row) => state.ticked.has(row)).length;
  byId("tick-all").checked = ticked > 0 && ticked === state.listed.length;
  byId("tick-all").indeterminate = ticked > 0 && ticked < state.listed.length;
  const { size } = state.ticked;
  byId("download").disabled = size === 0;
  byId("download").textContent = size ? `Download ${counted(size, "pattern")}` : "Download ticked";
}

/** Known patterns keep their order in the file, since that decides between equals. */
function download() {
  const rows = page.rows.filter((row) => state.ticked.has(row)).sort((a, b) => a.file_order - b.file_order);
  const labels = new Set(rows.flatMap((row) => row.label_lines.split(/^/m)));
  const parts = [`${page.format_line}\n`, ...labels, ...rows.map((row) => `\n${row.lines}`)];
  const href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  Object.assign(make("a"), { href, download: "selection.pat" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function sortBy(heading) {
  const order = heading.dataset.sort;
  state.direction = order === state.order ? -state.direction : ORDERS[order].direction;
  state.order = order;
  for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
  heading.ariaSort = state.direction > 0 ? "ascending" : "descending";
  list();
}

function onRowClick({ target, detail }) {
  const element = target.closest(".row");
  const isSelectingText = detail > 0 && !getSelection().isCollapsed;
  if (!element) return;
  if (target.closest(".tick")) tick([rowOf.get(element)], !state.ticked.has(rowOf.get(element)));
  else if (!isSelectingText) setOpen(element, !element.classList.contains("open"));
}

function moveFocus(element, step) {
  const rows = byId("rows").getElementsByClassName("row");
  const position = [...rows].indexOf(element) + step;
  if (position === rows.length) showMore();
  (position < 0 ? byId("search") : rows[position]?.querySelector(".opener"))?.focus();
}

function onKey(event) {
  const element = event.target.closest(".row");
  const isTyping = event.target === byId("search");
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (isTyping && (event.key === "ArrowDown" || event.key === "Enter")) moveFocus(null, 1);
  else if (isTyping) return;
  else if (event.key === "/") byId("search").select();
  else if (event.key === "j" || (element && event.key === "ArrowDown")) moveFocus(element, 1);
  else if (element && (event.key === "k" || event.key === "ArrowUp")) moveFocus(element, -1);
  else if (element && event.key === "x") element.querySelector("input").click();
  else return;
  event.preventDefault();
}

function showTheme(theme) {
  const isDark = theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  if (theme) document.documentElement.dataset.theme = theme;
  byId("theme").textContent = isDark ? "Light" : "Dark";
  byId("theme").onclick = () => showTheme(isDark ? "light" : "dark");
}

function showSummary() {
  const [first = "summaries", ...others] = page.sources;
  const sources = others.length ? `${first} and ${counted(others.length, "more file")}` : first;
  byId("title").textContent = document.title = visible(`${page.is_diff ? "What is new in" : "Patterns of"} ${sources}`);
  const having = (kind) => page.rows.filter((row) => row.state === kind);
  const figures = [["Messages", page.messages], ["Patterns", page.rows.length - having("unused").length]];
  if (page.unfamiliar === null) {
    figures.push(["Templates", page.rows.reduce((sum, row) => sum + row.templates.length, 0)]);
  } else {
    const cases = having("case").flatMap((row) => row.cases).filter(([, , isNew]) => isNew);
    figures.push(["New messages", page.unfamiliar, "new"], ["New patterns", having("new").length, "new"]);
    figures.push(["New cases", cases.length, "case"]);
    if (page.is_diff) figures.push(["New values", page.rows.flatMap((row) => row.new_values).length, "value"]);
  }
  for (const [name, value, tone] of figures) {
    byId("figures").append(make("div", "", make("dt", "", name), make("dd", value && tone, number(value))));
  }
  if (page.axis) {
    byId("overview").append(chart(sumOfTimelines(page.rows), sumOfTimelines(having("new"))));
    allowDragging(byId("overview").querySelector("svg"));
  }
  byId("warnings").append(...page.warnings.map((text) => make("li", "", text)));
}

function showFilters() {
  if (page.unfamiliar === null) return;
  for (const [name, holds] of Object.entries(FILTERS)) {
    const { length } = page.rows.filter(holds);
    const button = make("button", "", name, make("span", "", number(length)));
    button.ariaPressed = name === state.filter;
    button.onclick = () => {
      for (const other of byId("filters").children) other.ariaPressed = other === button;
      state.filter = name;
      list();
    };
    if (length > 0) byId("filters").append(button);
  }
}

/** A button for each level but the least, which shows it and the worse ones. Pressed again, it lets go. */
function showLevels() {
  for (const level of LEVELS.filter((level) => page.rows.some((row) => row.level === level)).slice(1)) {
    const { length } = page.rows.filter((row) => isAtLeast(row, level));
    const button = make("button", "", `≥ ${level}`, make("span", "", number(length)));
    button.ariaPressed = false;
    button.onclick = () => {
      state.level = state.level === level ? null : level;
      for (const other of byId("levels").children) other.ariaPressed = other === button && state.level !== null;
      list();
    };
    byId("levels").append(button);
  }
}

function allowDragging(svg) {
  const { start, width, bins } = page.axis;
  const shade = svg.appendChild(makeSvg("rect", { class: "range", height: 100, width: 0 }));
  const binAt = ({ clientX }) => {
    const box = svg.getBoundingClientRect();
    return Math.max(0, Math.min(bins - 1, Math.floor((bins * (clientX - box.left)) / box.width)));
  };
  const draw = (range) => {
    shade.setAttribute("x", range?.[0] ?? 0);
    shade.setAttribute("width", range ? range[1] - range[0] + 1 : 0);
  };
  const choose = (range) => {
    draw((state.range = range));
    byId("range").hidden = !range;
    if (range) byId("range").textContent = `${pointName(start + range[0] * width)} to ${pointName(start + (range[1] + 1) * width)} ×`;
    list();
  };
  svg.onpointerdown = (down) => {
    const rangeTo = (event) => [binAt(down), binAt(event)].sort((a, b) => a - b);
    const end = (range) => {
      svg.onpointermove = svg.onpointerup = svg.onpointercancel = null;
      choose(range);
    };
    svg.setPointerCapture(down.pointerId);
    svg.onpointermove = (event) => draw(rangeTo(event));
    svg.onpointerup = (event) => end(rangeTo(event));
    svg.onpointercancel = () => end(state.range);
  };
  byId("range").onclick = () => choose(null);
}

byId("search").oninput = list;
byId("rows").onclick = onRowClick;
byId("more").onclick = showMore;
byId("download").onclick = download;
byId("tick-all").onchange = ({ target }) => tick(state.listed, target.checked);
document.onkeydown = onKey;
for (const heading of document.querySelectorAll("[data-sort]")) heading.onclick = () => sortBy(heading);
const onNearEnd = (entries) => entries.some((entry) => entry.isIntersecting) && showMore();
new IntersectionObserver(onNearEnd, { rootMargin: "800px" }).observe(byId("more"));

showTheme();
showSummary();
showFilters();
showLevels();
if (page.unfamiliar === null) sortBy(document.querySelector("[data-sort=count]"));
else list();
