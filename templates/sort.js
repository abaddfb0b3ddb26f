// Sorts the table of marks by the column whose heading is chosen.
for (const [column, heading] of document.querySelectorAll("#marks thead th").entries()) {
  heading.addEventListener("click", () => {
    const direction = heading.ariaSort === "ascending" ? -1 : 1;
    const byName = new Intl.Collator(undefined, { numeric: true }).compare;
    const compare = column === 0 ? byName : (a, b) => parseFloat(a) - parseFloat(b);
    const body = document.querySelector("#marks tbody");
    const rows = Array.from(body.rows, (row) => [row.cells[column].textContent, row]);
    rows.sort((a, b) => direction * compare(a[0], b[0]));
    body.replaceChildren(...rows.map((it) => it[1]));
    for (const other of heading.parentNode.cells) other.ariaSort = null;
    heading.ariaSort = direction === 1 ? "ascending" : "descending";
  });
}
