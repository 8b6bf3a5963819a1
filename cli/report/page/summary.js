// @ts-check
// The lines that the terminal shows. The first is the page's heading.

/** @param {View} view */
function heading(view) {
  const [kind, what] = view.summary[0];
  document.title = `${kind}: ${what}`;
  return html("header", "", html("div", "kind", `Punctual · ${kind}`), html("h1", "", what));
}

/** @param {View} view */
function summaryCard(view) {
  const list = html("dl", "");
  for (const [label, value] of [...view.summary.slice(1), ...view.notes.map((n) => ["Note", n])]) {
    const tone = label === "Warning" || label === "Note" ? "warning" : "";
    list.append(html("div", tone, html("dt", "", label), html("dd", "", value)));
  }
  const section = html("section", "", list);
  section.id = "summary";
  return section;
}
