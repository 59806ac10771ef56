import { SMALL_RULEBOOK, writesOf } from '../../support/small-rulebook.js';
import { openWorkbench } from './workbench.js';

const item = (key, name, cost) => ({ key, name, category: 'kit', cost });

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
  const equipment = [
    item('relic', 'Relic', '2D6'),
    item('idol', 'Idol', 'D3'),
    item('rifles', 'Rifles', 1),
  ];
  await workbench.game.write(...writesOf(SMALL_RULEBOOK), ...writesOf({ equipment }));
});
afterAll(() => workbench.close());

const check = async (name, query = '') =>
  (await workbench.get(`health?limit=9${query}`)).find((one) => one.name === name);

async function dismiss(name, key, role) {
  const { id } = (await check(name)).findings.find(({ row }) => row.key === key);
  expect((await workbench.send('PUT', `dismissals/${id}`, role)).status).toBe(204);
  return id;
}

test('a dismissed finding is hidden from everyone, names who did it, and can be brought back', async () => {
  const id = await dismiss('costText', 'relic', 'moderator');
  expect(await check('costText')).toMatchObject({
    count: 1,
    dismissed: 1,
    findings: [{ row: { key: 'idol' } }],
  });
  expect((await check('costText', '&dismissed=true')).findings).toMatchObject([
    { id, dismissedBy: workbench.app.actor('moderator').name },
  ]);
  await workbench.send('DELETE', `dismissals/${id}`, 'curator');
  expect(await check('costText')).toMatchObject({ count: 2, dismissed: 0 });
});

test('a finding that says something else is a new one, and the old cannot be dismissed', async () => {
  const id = await dismiss('costText', 'idol');
  await workbench.game.edit('equipment', 'idol', { cost: '1O' });
  expect(await check('costText')).toMatchObject({ count: 2, dismissed: 0 });
  expect((await workbench.send('PUT', `dismissals/${id}`)).status).toBe(404);
});

test('two names that were let be stay so, but a third is reported', async () => {
  await dismiss('duplicates', 'rifles');
  await workbench.game.edit('equipment', 'rifles', { cost: 2 });
  expect((await check('duplicates')).count).toBe(0);
  await workbench.game.write(...writesOf({ equipment: [item('rifles-2', 'RIFLES', 1)] }));
  expect((await check('duplicates')).findings).toMatchObject([{ row: { key: 'rifles-2' } }]);
});
