// @ts-check
// The lines that the terminal shows. The first is the page's heading.

/** @param {View} view */
function heading(view) {
  const [kind, what] = view.summary[0];
  document.title = `${kind}: ${what}`;
  return html("header", "", html("div", "kind", `Punctual · ${kind}`), html("h1", "", what));
}

/** @param {string} id @param {string} tone @param {string[][]} lines */
function linesCard(id, tone, lines) {
  const list = html("dl", "");
  for (const [label, value] of lines) {
    list.append(html("div", tone, html("dt", "", label), html("dd", "", value)));
  }
  const section = html("section", "", list);
  section.id = id;
  return section;
}

/**
 * Warnings and notes have a card of their own, since a long summary scrolls and would hide them.
 * @param {View} view
 */
function summaryCards(view) {
  const lines = [...view.summary.slice(1), ...view.notes.map((note) => ["Note", note])];
  const warnings = lines.filter(([label]) => label === "Warning" || label === "Note");
  const cards = [linesCard("summary", "", lines.filter((line) => !warnings.includes(line)))];
  if (warnings.length > 0) cards.push(linesCard("warnings", "warning", warnings));
  return cards;
}
