import { SECTION_NAMES } from '../../plugins/content/index.js';
import { sampleBundle } from '../../plugins/exchange/sample/index.js';
import { openSession } from '../support/back-office.js';
import { browserTests, openBrowser, signIn } from '../support/browser.js';
import { startServer } from '../support/server.js';
import { MARKUP } from './hostile-text.js';

const ROSTER = '/rosters/the-ember-shift';

/** The sample, with markup in every text, and keys and stats named like what objects inherit. */
function hostileBundle() {
  const text = JSON.stringify(sampleBundle(), (field, value) => {
    if (field === 'stats') return { [MARKUP]: MARKUP, constructor: '1', toString: '2' };
    const isText = ['name', 'owner', 'source', 'rarity'].includes(field) || value === '2D6x10';
    return isText && value ? value + MARKUP : value;
  });
  const bundle = JSON.parse(
    text
      .replace(/"(cinder-guild|stoker|rivet-pistol|soot)"/g, '"toString"')
      .replace(/"(saltmarch|deckhand|long-rifle)"/g, '"constructor"'),
  );
  for (const row of Object.values(bundle.content).flat()) row.notes = MARKUP;
  for (const row of bundle.content.equipment) row.traits = [MARKUP];
  return bundle;
}

browserTests('markup in every text', () => {
  let server, browser, page, draft;

  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer(), openBrowser()]);
    const admin = await openSession(server, 'admin');
    async function tokenNamed(role) {
      const { token } = (await admin.request('POST', '/tokens', { body: { name: MARKUP, role } }))
        .body;
      return async (method, path, body) => {
        const headers = { Authorization: `Bearer ${token}` };
        const answer = await server.request(method, path, { body, headers });
        expect(answer.body.detail).toBeUndefined();
        return answer.body;
      };
    }
    const [live, drafting] = [await tokenNamed('admin'), await tokenNamed('curator')];
    const metadata = {
      note: MARKUP,
      [MARKUP]: MARKUP,
      constructor: { toString: 1 },
      toString: null,
    };
    await live('POST', `/import?filename=${encodeURIComponent(`${MARKUP}.json`)}`, hostileBundle());
    await live('PATCH', '/content/equipment/boot-knife', { cost: 11 });
    await live('POST', `${ROSTER}/fighters/spark/transitions`, { to: 'recovery', metadata });
    await live('POST', '/content/equipment/constructor/transitions', { to: 'retire', metadata });
    const changes = { baseCost: 60, name: MARKUP, stats: { valueOf: MARKUP } };
    draft = (await drafting('PATCH', '/content/fighterTypes/toString', changes)).draft.id;
    await drafting('PATCH', `/releases/${draft}`, { name: MARKUP, notes: MARKUP });
    await drafting('POST', `/releases/${draft}/transitions`, { to: 'submit', metadata });
    await server.untilClean();
    page = await signIn(browser, server, admin.user);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  /** Navigates as a link does, which is far quicker than loading the page again. */
  async function visit(path) {
    for (const address of ['/admin/nowhere', `/admin${path}`]) {
      await page.evaluate((to) => {
        window.history.pushState({}, '', to);
        window.dispatchEvent(new PopStateEvent('popstate'));
      }, address);
      if (address === '/admin/nowhere') await shown().first().waitFor({ state: 'detached' });
    }
  }
  const shown = () => page.getByRole('main').getByText(MARKUP);

  async function expectText(place) {
    await shown().first().waitFor({ state: 'attached' });
    await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    const text = await page.locator('body').innerText();
    expect([place, await page.locator('#injected').count()]).toEqual([place, 0]);
    expect(place + text).not.toMatch(/native code|\[object Object\]|NaN/);
  }

  test('stays text on the pages that show it', async () => {
    const paths = [
      '',
      ...[...SECTION_NAMES, 'rosters', 'releases'].map((id) => `/resources/${id}`),
      ...['Fighter', 'Release'].map((model) => `/resources/${model}StateTransition`),
      ...['houses', 'fighterTypes', 'equipment'].map(
        (id) => `/resources/${id}/records/toString/show`,
      ),
      '/resources/equipment/records/constructor/show',
      '/resources/fighterTypes/records/toString/edit',
      '/resources/rosters/records/the-ember-shift/show',
      '/resources/rosters/records/the-ember-shift/show?view=history',
      `/resources/releases/records/${draft}/show`,
      '/resources/releases/records/2/show',
      '/pages/price-matrix?house=toString',
      ...['house-prices', 'content-health', 'inbox', 'transitions', 'tokens'].map(
        (name) => `/pages/${name}`,
      ),
    ];
    for (const path of paths) {
      await visit(path);
      await expectText(path);
    }
  });

  test('stays text in the preview of an import, its file’s name included', async () => {
    await visit('/pages/import');
    const buffer = Buffer.from(`Name\tCost\t${MARKUP}\nRope${MARKUP}\t5\t1\nNet\t1 (2)\t${MARKUP}`);
    const file = { name: `${MARKUP}.tsv`, mimeType: 'text/plain', buffer };
    await page.locator('input[type=file]').first().setInputFiles(file);
    await page.getByText(`Rope${MARKUP}`).first().waitFor();
    await expectText('the import');
  });

  test('in the address of a diagram stays out of its SVG', async () => {
    const address = `/admin/v1/machines/Roster/diagram?current=${encodeURIComponent(MARKUP)}`;
    const { svg } = await (await page.request.get(address)).json();
    expect(svg).toContain('<svg');
    expect(svg).not.toContain('injected');
  });
});
