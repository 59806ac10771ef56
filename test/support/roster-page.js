/** The roster page, in the words of someone who uses it. */
export function rosterPage(page) {
  const totals = page.getByRole('group', { name: 'Totals' });
  return {
    open: (key) => page.goto(`/admin/resources/rosters/records/${key}/show`),
    /** A line of the receipt, by the names that lead to it, the fighter's first. */
    line: (...names) =>
      names
        .reduce((scope, name) => scope.getByRole('listitem', { name, exact: true }), page)
        .first(),
    /** Waits until a total reads so, and is stored as that too unless told otherwise. */
    total(label, live, stored = live) {
      const saved = stored === live ? 'matches' : `is ${stored}¢`;
      return totals.getByText(new RegExp(`^${label}${live}¢\\s*Saved total ${saved}$`)).waitFor();
    },
  };
}
