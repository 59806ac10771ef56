/** The roster page, in the words of someone who uses it. */
export function rosterPage(page) {
  const totals = page.getByRole('group', { name: 'Totals' });
  const dialog = page.getByRole('dialog');
  const press = (name, scope = page) => scope.getByRole('button', { name, exact: true }).click();
  return {
    press,
    async choose(menu, item) {
      await press(menu);
      await page.getByRole('menuitem', { name: item, exact: true }).click();
    },
    /** Submits the open dialog, and waits for it to close. */
    async finish(submit) {
      await press(submit, dialog);
      await dialog.waitFor({ state: 'detached' });
    },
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
