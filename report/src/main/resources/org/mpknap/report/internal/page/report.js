// Sorts, filters and pages the report's tables. Cells are only ever set as text.
"use strict";

const PRINTED_ROWS = 500;
const collator = new Intl.Collator("en", { numeric: true });
const grouped = (count) => count.toLocaleString("en");

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** Compares plain decimals of any length exactly. */
function compareDecimals(a, b) {
  const [wholeA, fractionA = ""] = a.split(".");
  const [wholeB, fractionB = ""] = b.split(".");
  const difference =
    BigInt(wholeA + fractionA.padEnd(fractionB.length, "0")) -
    BigInt(wholeB + fractionB.padEnd(fractionA.length, "0"));
  return Number(difference > 0n) - Number(difference < 0n);
}

/** Returns a function that orders two rows by the column: rising for 1, falling for -1. */
function rowOrder({ kind, cells }, direction) {
  if (kind === "label") return (a, b) => direction * (cells[a] - cells[b]);
  if (kind === "text") return (a, b) => direction * collator.compare(cells[a], cells[b]);
  const decimals = cells.map((cell) => cell.replace(/[^-.\d]/g, ""));
  const rough = Float64Array.from(decimals, Number);
  return (a, b) => {
    if (decimals[a] === decimals[b]) return 0;
    if (!decimals[a] || !decimals[b]) return decimals[a] ? -1 : 1;
    return direction * (rough[a] - rough[b] || compareDecimals(decimals[a], decimals[b]));
  };
}

class Table {
  constructor(root) {
    this.columns = JSON.parse(root.querySelector("script").textContent);
    this.noun = root.dataset.noun;
    this.pageRows = Number(root.dataset.page);
    this.body = root.querySelector("tbody");
    this.headings = [...root.querySelectorAll("th")];
    this.titles = this.headings.map((heading) => heading.textContent);
    this.sorted = this.columns[0].cells.map((_, row) => row);
    this.filterColumn = this.columns.find((column) => column.filters);
    this.headings.forEach((heading, column) => {
      const textContent = this.titles[column];
      heading.replaceChildren();
      add(heading, "button", { textContent, onclick: () => this.sort(column) });
    });
    if (this.filterColumn) this.addFilters(root);
    this.addPager(root);
    this.filter();
    addEventListener("beforeprint", () => this.draw(0, PRINTED_ROWS));
    addEventListener("afterprint", () => this.turnTo(this.page));
  }

  addFilters(root) {
    const bar = add(root, "div", { className: "filters" });
    root.prepend(bar);
    const find = `Find ${/^[aeiou]/.test(this.noun) ? "an" : "a"} ${this.noun}`;
    const oninput = () => this.filter();
    this.search = add(bar, "input", { type: "search", placeholder: find, ariaLabel: find, oninput });
    this.choice = add(bar, "select", { ariaLabel: `Which ${this.noun}s to show`, oninput });
    for (const textContent of [`All ${this.noun}s`, ...this.filterColumn.labels]) {
      add(this.choice, "option", { textContent });
    }
  }

  addPager(root) {
    this.pager = add(root, "div", { className: "pager" });
    this.status = add(this.pager, "output");
    const button = (textContent, page) =>
      add(this.pager, "button", { textContent, onclick: () => this.turnTo(page()) });
    this.back = [button("First", () => 0), button("Previous", () => this.page - 1)];
    this.forward = [button("Next", () => this.page + 1), button("Last", () => this.lastPage)];
  }

  /** Sorts are stable, so the column that was sorted before breaks the ties. */
  sort(column) {
    const rising = this.headings[column].getAttribute("aria-sort") !== "ascending";
    this.headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    this.headings[column].setAttribute("aria-sort", rising ? "ascending" : "descending");
    this.sorted.sort(rowOrder(this.columns[column], rising ? 1 : -1));
    this.filter();
  }

  filter() {
    const sought = this.search?.value.trim().toLowerCase();
    const label = (this.choice?.selectedIndex ?? 0) - 1;
    const texts = this.columns.filter(({ kind }) => kind === "text");
    this.shown = this.sorted.filter(
      (row) =>
        (label < 0 || this.filterColumn.cells[row] === label) &&
        (!sought || texts.some(({ cells }) => cells[row].toLowerCase().includes(sought))),
    );
    this.lastPage = Math.max(0, Math.ceil(this.shown.length / this.pageRows) - 1);
    this.turnTo(0);
  }

  turnTo(page) {
    this.page = page;
    for (const button of this.back) button.disabled = page === 0;
    for (const button of this.forward) button.disabled = page === this.lastPage;
    for (const button of [...this.back, ...this.forward]) button.hidden = this.lastPage === 0;
    this.draw(page * this.pageRows, this.pageRows);
  }

  draw(first, count) {
    const rows = this.shown.slice(first, first + count);
    this.body.replaceChildren();
    for (const row of rows) {
      const line = add(this.body, "tr");
      for (const [column, { kind, cells, labels, styles }] of this.columns.entries()) {
        const cell = cells[row];
        const [textContent, className] = labels ? [labels[cell], styles[cell]] : [cell, kind];
        add(line, "td", { textContent, className }).dataset.label = this.titles[column];
      }
    }
    this.pager.hidden = rows.length === this.sorted.length;
    this.status.textContent = this.describe(first, rows.length);
  }

  describe(first, count) {
    if (count === 0) return `No ${this.noun} matches`;
    const total = this.shown.length;
    const matching = total < this.sorted.length ? "matching " : "";
    const range = `${grouped(first + 1)}–${grouped(first + count)}`;
    return `${range} of ${grouped(total)} ${matching}${this.noun}${total === 1 ? "" : "s"}`;
  }
}

document.querySelectorAll(".table").forEach((root) => new Table(root));
