// @ts-check
// A plain table of text.

// Of a longer table than this, a screen shows the first rows until the reader asks for the rest.
// All rows are printed.
const MAX_UNFOLDED_ROWS = 30;
const FIRST_ROWS = 20;

/** @param {Table} table */
function tableCard({ id, title, headings, caption, rows }) {
  const head = html("tr", "", ...headings.map((heading) => html("th", "", heading)));
  const isFolded = rows.length > MAX_UNFOLDED_ROWS;
  const body = html("tbody", "");
  rows.forEach((cells, index) => {
    const className = isFolded && index >= FIRST_ROWS ? "further" : "";
    body.append(html("tr", className, ...cells.map((cell) => html("td", "", cell))));
  });
  const section = card(id, title, caption, html("table", "", html("thead", "", head), body));
  section.classList.add("half", "table");
  if (isFolded) {
    const showAll = `Show all ${showNumber(rows.length)} rows`;
    const button = html("button", "", showAll);
    button.addEventListener("click", () => {
      button.textContent = section.classList.toggle("whole") ? "Show fewer" : showAll;
    });
    section.prepend(button);
  }
  return section;
}
