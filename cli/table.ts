/** Prints rows in aligned columns, headed by their keys. */
export function printTable(rows: readonly Record<string, string>[], whenEmpty: string): void {
  if (!rows[0]) return console.log(whenEmpty);
  const headings = Object.keys(rows[0]);
  const lines = [headings, ...rows.map((row) => Object.values(row))];
  const widths = headings.map((_, column) =>
    Math.max(...lines.map((cells) => cells[column]?.length ?? 0)),
  );
  for (const cells of lines) {
    const padded = cells.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    console.log(padded.join('  ').trimEnd());
  }
}
