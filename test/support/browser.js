import fs from 'node:fs';
import { createRequire } from 'node:module';
import { openSession } from './back-office.js';
import { PATIENCE_MS } from './patience.js';
import { describeWith, findProgram } from './programs.js';

const require = createRequire(import.meta.url);

const UNUSED_FEATURES = [
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
  'SpareRendererForSitePerProcess',
  // This flag replaces Playwright's own, which has these among others.
  'AimEnabled',
  'HttpsUpgrades',
  'NetworkTimeServiceQuerying',
  'PreconnectToSearch',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
];

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Each new window would render the browser's own toolbar pages, at a second of processor time.
  `--disable-features=${UNUSED_FEATURES.join()}`,
];

/** Chromium logs every refused request as an error, and refusals are part of using a form. */
const REFUSAL = /^Failed to load resource: .* status of 4\d\d/;

const faults = [];

/** `describe` for browser tests. A console error or a request to another host fails the test. */
export function browserTests(title, tests) {
  describeWith('chromium', title, () => {
    afterEach(() => expect(takeFaults()).toEqual([]));
    tests();
  });
}

/** What has gone wrong in any page since this was last asked. */
export const takeFaults = () => faults.splice(0);

export function openBrowser() {
  const { chromium } = require('playwright-core');
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: FLAGS,
    timeout: PATIENCE_MS,
  });
}

/** A page in a browser profile of its own, signed in as nobody. `page.goto` takes a path. */
export async function openPage(browser, server, options) {
  const viewport = { width: 1280, height: 900 };
  const context = await browser.newContext({ baseURL: server.url, viewport, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  context.on('weberror', (error) => faults.push(`Uncaught ${error.error().stack}`));
  context.on('console', (message) => {
    const refusal = REFUSAL.test(message.text()) && !message.location().url.includes('/assets/');
    if (message.type() === 'error' && !refusal) faults.push(`Console: ${message.text()}`);
  });
  context.on('request', (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol.startsWith('http') && origin !== server.url) faults.push(`Request to ${origin}`);
  });
  return context.newPage();
}

/** The home page of a new user with that role, or of `{username, password}`. */
export async function signIn(browser, server, who, options) {
  const { cookie } = await openSession(server, who);
  const [name, value] = cookie.split('=');
  const page = await openPage(browser, server, options);
  const domain = new URL(server.url).hostname;
  await page.context().addCookies([{ name, value, domain, path: '/admin' }]);
  await page.goto('/admin');
  await page.getByRole('heading', { level: 1 }).waitFor();
  return page;
}

/** Searches a picker, within a page or a part of one, and chooses the first match. */
export async function pick(scope, label, name) {
  await scope.getByRole('combobox', { name: label, exact: true }).fill(name);
  await scope.getByRole('listbox').getByRole('option', { name }).first().click();
}

async function violations(page, options) {
  const found = await page.evaluate(
    (given) => window.axe.run({ resultTypes: ['violations'], ...given }),
    options,
  );
  return found.violations.flatMap(({ id, help, nodes }) =>
    nodes.map(({ html }) => `${id}: ${help}: ${html.slice(0, 160)}`),
  );
}

/** Resolves once what takes its colours in script has been drawn again too. */
export async function useTheme(page, colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.evaluate(async () => {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const fading = document.getAnimations().filter((one) => 'transitionProperty' in one);
    for (const transition of fading) transition.finish();
  });
}

/** What axe finds wrong with the page as it stands, in either theme. Expect it to equal `[]`. */
export async function accessibilityProblems(page) {
  await page.evaluate(fs.readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const light = await violations(page);
  await useTheme(page, 'dark');
  // Only colours differ between the themes.
  const dark = await violations(page, { runOnly: ['color-contrast', 'link-in-text-block'] });
  await useTheme(page, 'light');
  return [...light, ...dark.map((problem) => `In the dark theme, ${problem}`)];
}
