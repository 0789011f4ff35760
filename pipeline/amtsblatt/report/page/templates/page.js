"use strict";

const ROWS_AT_A_TIME = 50;
const FIGURES = new Set(["Net", "Gross"]);
const GERMAN_SECTORS = {
  electricity: "Strom",
  gas: "Erdgas",
  water: "Trinkwasser",
  wastewater: "Abwasser Schmutzwasser",
  heat: "Fernwärme",
};
const element = (id) => document.getElementById(id);
const unpacked = new Map();

function unpack(name) {
  if (!unpacked.has(name)) {
    const binary = atob(element(`packed-${name}`).textContent);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    unpacked.set(name, new Response(stream).json());
  }
  return unpacked.get(name);
}

// "Gebühr" is found as "gebuhr" and as "gebuehr".
function searchable(text) {
  const plain = { ä: "a", ö: "o", ü: "u", ß: "ss", ae: "a", oe: "o", ue: "u" };
  return text.toLowerCase().replace(/[äöüß]|[aou]e/g, (letters) => plain[letters]);
}

function searchText(row) {
  const sectors = row[0].split("\n")[1]?.split(", ").map((sector) => GERMAN_SECTORS[sector]) ?? [];
  const evidence = row.at(-1).replace(/<[^>]*>/g, " ");
  return searchable([...row.slice(0, -1), ...sectors, evidence].join(" "));
}

function tableRow(values, columns) {
  const row = document.createElement("tr");
  values.forEach((value, index) => {
    const cell = row.insertCell();
    cell.className = FIGURES.has(columns[index]) ? "number" : columns[index].toLowerCase();
    if (index === values.length - 1) {
      cell.innerHTML = value; // escaped when the page was written
      return;
    }
    const [first, ...rest] = value.split("\n");
    const second = Object.assign(document.createElement("span"), { className: "quiet" });
    second.textContent = rest.join(" ");
    cell.append(first, second);
  });
  return row;
}

let limit = ROWS_AT_A_TIME;
let newestRequest = 0;

async function showTable() {
  const request = ++newestRequest;
  const table = await unpack(document.querySelector("[aria-pressed=true]").dataset.table);
  if (request !== newestRequest) return;
  const words = searchable(element("search").value).split(/\s+/).filter(Boolean);
  if (words.length) table.index ??= table.rows.map(searchText);
  const rows = table.rows.filter((_, at) => words.every((word) => table.index[at].includes(word)));
  const head = document.createElement("tr");
  for (const column of table.columns) {
    const className = FIGURES.has(column) ? "number" : "";
    head.append(Object.assign(document.createElement("th"), { textContent: column, className }));
  }
  const shown = rows.slice(0, limit);
  element("listing").tHead.replaceChildren(head);
  element("listing").tBodies[0].replaceChildren(...shown.map((row) => tableRow(row, table.columns)));
  const count = (list) => list.length.toLocaleString("de-DE");
  element("shown").textContent = rows.length ? `${count(shown)} of ${count(rows)} rows` : "No row fits.";
  element("more").hidden = rows.length <= limit;
}

function showFromTheTop() {
  limit = ROWS_AT_A_TIME;
  showTable();
}

async function copy(button) {
  const code = button.previousElementSibling;
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 1500);
}

function showWholePage(cutout) {
  const picture = cutout.querySelector("svg").cloneNode(true);
  const page = document.querySelector(picture.querySelector("use").getAttribute("href"));
  picture.setAttribute("viewBox", `0 0 ${page.getAttribute("width")} ${page.getAttribute("height")}`);
  element("whole-page").lastElementChild.replaceChildren(picture);
  element("whole-page").showModal();
  picture.querySelector("rect")?.scrollIntoView({ block: "center" });
}

document.addEventListener("click", ({ target }) => {
  if (target === element("whole-page")) target.close();
  else if (target.closest(".cutout")) showWholePage(target.closest(".cutout"));
});
const tabs = document.querySelectorAll("[data-table]");
for (const tab of tabs) {
  tab.addEventListener("click", () => {
    for (const other of tabs) other.setAttribute("aria-pressed", other === tab);
    showFromTheTop();
  });
}
for (const button of document.querySelectorAll(".copy")) {
  button.addEventListener("click", () => copy(button));
}
element("search").addEventListener("input", showFromTheTop);
element("more").addEventListener("click", () => {
  limit += 4 * ROWS_AT_A_TIME;
  showTable();
});
element("utility")?.addEventListener("change", async ({ target }) => {
  element("histories").innerHTML = (await unpack("histories"))[target.value];
});

// Paper cannot be unfolded.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((details) => (details.open = true));
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});

showTable();
