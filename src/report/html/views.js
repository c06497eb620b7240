// Turns the page's data into elements. Log text only ever becomes a text node.
"use strict";

const page = JSON.parse(document.getElementById("data").textContent);

const STATES = { new: "new", case: "new case", value: "new value", unused: "does not occur" };
const LEVELS = ["trace", "debug", "info", "notice", "warn", "error", "fatal"];
const MAX_LISTED = 50;

/** Spells out the characters that would be invisible or would reorder the text around them. */
function visible(text) {
  const hidden = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]/g;
  return text.replace(hidden, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);
}

/** An element with `children`: nodes, text, or lists of them. False and null are left out. */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  for (const child of children.flat(Infinity)) {
    if (child) element.append(typeof child === "string" ? visible(child) : child);
  }
  return element;
}

function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const numberFormat = new Intl.NumberFormat("en");
const number = (value) => numberFormat.format(value);
const counted = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
const percent = (share) => (share > 0 && share < 0.001 ? "<0.1%" : `${(100 * share).toFixed(1)}%`);
const place = ({ file, line }) => `${file}:${line}`;
const badge = (state, text = STATES[state]) => make("span", `badge ${state}`, text);

// Timelines

/** A point of the axis: a time with the parts that the log states, or a record's number. */
function pointName(point) {
  if (!page.calendar) return `message ${number(point + 1)}`;
  const { has_year, has_day, has_zone } = page.calendar;
  const [, day, month, year, clock] = new Date(point * 1000).toUTCString().split(" ");
  const parts = [has_day && `${Number(day)} ${month}`, has_year && year, clock, has_zone && "UTC"];
  return parts.filter(Boolean).join(" ");
}

function widthName(width) {
  if (!page.calendar) return counted(width, "message");
  const units = [[86400, "day"], [3600, "hour"], [60, "minute"], [1, "second"]];
  const [size, unit] = units.find(([size]) => width >= size);
  return counted(width / size, unit);
}

/** Bars for `[bin, count]` pairs. Even a single record gets a bar that can be seen. */
function bars(timeline, most, className = "") {
  const bar = ([bin, count]) => `M${bin + 0.1} 100v-${Math.max(8, (100 * count) / most)}h.8V100z`;
  return makeSvg("path", { class: className, d: timeline.map(bar).join("") });
}

const peak = (timeline) => Math.max(...timeline.map(([, count]) => count));

function sparkline(timeline) {
  const box = { viewBox: `0 0 ${page.axis.bins} 100`, preserveAspectRatio: "none" };
  return makeSvg("svg", { ...box, "aria-hidden": true }, bars(timeline, peak(timeline)));
}

/** A timeline with its axis and a tip on each bar; `marked` is a part of it that stands out. */
function chart(timeline, marked = []) {
  const { start, width, first, last } = page.axis;
  const svg = sparkline(timeline);
  svg.append(bars(marked, peak(timeline), "new"));
  for (const [bin, count] of timeline) {
    const tip = `${counted(count, "message")} from ${pointName(start + bin * width)}`;
    svg.append(makeSvg("rect", { x: bin, width: 1, height: 100 }, makeSvg("title", {}, tip)));
  }
  const scale = `at most ${number(peak(timeline))} in ${widthName(width)}`;
  const labels = [pointName(first), scale, pointName(last)].map((text) => make("span", "", text));
  return make("div", "chart", svg, make("div", "axis", labels));
}

function sumOfTimelines(rows) {
  const sums = new Map();
  for (const [bin, count] of rows.flatMap((row) => row.timeline)) {
    sums.set(bin, (sums.get(bin) ?? 0) + count);
  }
  return [...sums];
}

// A row

function wordsView(words) {
  return words.map(([text, colour]) => [colour ? make("span", `slot ${colour}`, text) : text, " "]);
}

/** The line under a pattern: who logs it, and its commonest template or else an example. */
function gistView(row) {
  const programs = row.slots.find((slot) => slot.name === "appname")?.top ?? [];
  const names = programs.slice(0, 2).map(([name]) => name).join(", ") + (programs[2] ? ", …" : "");
  const template = row.templates.find(([, , isNew]) => isNew) ?? row.templates[0];
  const more = row.templates.length > 1 && ` · ${counted(row.templates.length - 1, "more template")}`;
  const level = row.level && make("span", `level level-${row.level}`, row.level);
  return make("span", "gist", level, names && [make("b", "", names), " · "], template?.[0] ?? row.examples[0], more);
}

/** `count` is that within the chosen range, of `total` messages. */
function rowView(row, count, total) {
  const tick = Object.assign(make("input"), { type: "checkbox", ariaLabel: `Tick pattern ${row.id}` });
  const shifts = row.shifts.slice(0, 1).map(([, before, after]) => {
    return badge("shifted", `${percent(before)} → ${percent(after)}`);
  });
  const values = row.new_values.slice(0, 2).map(({ value }) => badge("value", value.slice(0, 40)));
  const message = make("span", "message mono", row.state && badge(row.state), values, shifts, wordsView(row.message));
  const newCount = row.cases.reduce((sum, [, count, isNew]) => sum + (isNew ? count : 0), 0);
  const opener = Object.assign(make("button", "opener", message, gistView(row)), { type: "button" });
  return make(
    "tr",
    `row ${row.state}`,
    make("td", "tick", tick),
    make("td", "what", opener),
    make("td", "count", number(count), newCount > 0 && make("small", "", ` ${number(newCount)} new`)),
    make("td", "share", percent(count / (total || 1))),
    make("td", "when", row.timeline.length > 0 && sparkline(row.timeline)),
  );
}

// An open row

/** A list of `[content, count, isExact]`, each with a bar for its share of `total`. */
function tallyView(entries, total) {
  const items = entries.slice(0, MAX_LISTED).map(([content, count, isExact = true]) => {
    const figure = make("span", "", isExact ? "" : "≥ ", number(count));
    const item = make("li", "", make("span", "mono", content), figure);
    item.style.setProperty("--fill", `${(100 * count) / total}%`);
    return item;
  });
  const rest = entries.length - items.length;
  return [make("ul", "", items), rest > 0 && make("p", "faint", `and ${number(rest)} more`)];
}

function templateView(text) {
  return text.split(/(<\*>)/).map((part) => (part === "<*>" ? make("span", "text", part) : part));
}

const slotName = (slot) => make("span", `mono slot ${slot.colour}`, slot.name);
const valueView = (text) => text || make("i", "faint", "empty");

function slotView(slot, total) {
  const distinct = slot.distinct === null ? "many values" : counted(slot.distinct, "value");
  const values = slot.top.map(([text, ...rest]) => [valueView(text), ...rest]);
  return make("div", "", make("h3", "", slotName(slot), make("span", "faint", distinct)), tallyView(values, total));
}

/** Slots that had one value need no list, so they share a line. */
function valuesView(row) {
  const slots = [false, true].flatMap((last) => row.slots.filter((slot) => slot.is_header === last));
  const varied = slots.filter((slot) => slot.distinct !== 1).map((slot) => slotView(slot, row.count));
  const fixed = slots.filter((slot) => slot.distinct === 1).map((slot) => {
    return make("span", "", slotName(slot), " ", valueView(slot.top[0][0]));
  });
  return [make("div", "values", varied), make("p", "fixed mono", fixed)];
}

function nearestView([id, edits]) {
  const runs = edits.map(({ same, removed, added }) => {
    return [same ?? (removed ? make("del", "", removed) : make("ins", "", added)), " "];
  });
  return make("p", "mono", runs, make("span", "faint", `· ${id}`));
}

function shiftView([when, before, after]) {
  const change = `from ${percent(before)} to ${percent(after)}`;
  return make("p", "", change, when && make("span", "mono faint", ` when ${when}`));
}

function newValueView({ field, value, known, count, first }) {
  const facts = `${counted(count, "time")}, first at ${place(first)} · known: ${known.join(", ")}`;
  return make("p", "", make("span", "mono", `${field} = `, make("ins", "", value)), " ", make("span", "faint", facts));
}

function seenView(seen) {
  return make("p", "fixed mono", seen.map(([name, values]) => make("span", "", make("b", "", name), ` ${values.join(" | ")}`)));
}

/** The command for the lines of `row`, within `range` if the log states days. */
function commandView(row, range) {
  const quoted = (word) => (/^[\w.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const words = [page.show_command, "--id", quoted(row.id)];
  if (range && page.calendar?.has_day) {
    const time = (bin) => new Date((page.axis.start + bin * page.axis.width) * 1000).toISOString().replace(".000", "");
    words.push("--since", time(range[0]), "--until", time(range[1] + 1));
  }
  const code = make("code", "mono", words.join(" "));
  const copy = Object.assign(make("button", "", "Copy"), { type: "button" });
  copy.onclick = () => {
    getSelection().selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent).then(() => (copy.textContent = "Copied"), () => {});
  };
  return make("div", "command", code, copy);
}

function detailsView(row, range) {
  const section = (title, isShown, content) => isShown && [make("h2", "", title), content()];
  const marked = (view) => ([text, count, isNew]) => [[isNew && badge("new"), view(text)], count];
  const facts = [
    `id ${row.id}`,
    row.first && `first at ${place(row.first)}`,
    row.first_new && `first new case at ${place(row.first_new)}`,
  ];
  const cell = make(
    "td",
    "",
    section("Pattern", true, () => make("p", "mono", wordsView(row.words))),
    make("p", "faint", facts.filter(Boolean).join(" · ")),
    section("New values", row.new_values.length, () => row.new_values.map(newValueView)),
    section("Nearest known pattern", row.nearest, () => nearestView(row.nearest)),
    section("Share, against the baseline", row.shifts.length, () => row.shifts.map(shiftView)),
    section("Templates", row.templates.length, () => tallyView(row.templates.map(marked(templateView)), row.count)),
    section("Cases", row.cases.length, () => tallyView(row.cases.map(marked((text) => `when ${text}`)), row.count)),
    section("Watched values", row.seen.length, () => seenView(row.seen)),
    section("Examples", row.examples.length, () => row.examples.map((text) => make("pre", "", text))),
    section("All its lines", page.show_command && row.count, () => commandView(row, range)),
    section("Most frequent values", row.slots.length, () => valuesView(row)),
    section("Timeline", row.timeline.length, () => chart(row.timeline)),
  );
  cell.colSpan = 5;
  return make("tr", "details", cell);
}

