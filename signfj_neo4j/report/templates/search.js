// This script finds a name in the page's data, and tells who a dot is. It sets only text.
"use strict";
const entries = JSON.parse(document.getElementById("searched").textContent);
const field = document.getElementById("search-field");
const results = document.getElementById("search-results");
const simplify = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

function addResult(name, text) {
  const item = results.appendChild(document.createElement("li"));
  item.appendChild(document.createElement("bdi")).textContent = name;
  item.append(text);
}

function search() {
  const wanted = simplify(field.value);
  const isExact = ([name]) => simplify(name) === wanted;
  const found = wanted ? entries.filter(([name]) => simplify(name).includes(wanted)) : [];
  results.replaceChildren();
  for (const [name, side, friends, opponents] of found.sort((a, b) => isExact(b) - isExact(a)).slice(0, 8)) {
    addResult(name, `${side && ` is in ${side}`}. Friends: ${friends}. Opponents: ${opponents}.`);
  }
  if (wanted && !found.length) addResult("", "No name that the search covers has that in it.");
}

field.addEventListener("input", search);
document.getElementById("network")?.addEventListener("click", (event) => {
  if (event.target.matches(".person")) {
    field.value = event.target.textContent;
    search();
    results.scrollIntoView({ block: "nearest" });
  }
});
document.getElementById("search").hidden = false;
