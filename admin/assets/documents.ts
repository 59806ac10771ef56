import { LOGIN, LOGIN_CODE, LOGOUT } from '../addresses.js';
import type { AdminPart } from '../contract.js';
import { SCRIPTS, type Assets } from './assets.js';

const escaped = (text: string) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const page = (assets: Assets, title: string, body: string, attributes = '') => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="${assets.url('logo.svg')}">
    <link rel="stylesheet" href="${assets.url('screens.css')}">
  </head>
  <body${attributes}>${body}</body>
</html>`;

function dataAttribute([name, value]: [string, string]): string {
  const hyphenated = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return ` data-${escaped(hyphenated)}="${escaped(value)}"`;
}

/** The same for everyone: it has no inline script, and learns who the user is from `/session`. */
export function shellDocument(assets: Assets, parts: readonly AdminPart[]): string {
  const scripts = SCRIPTS.map((name) => `<script defer src="${assets.url(name)}"></script>`);
  const fallback = '<noscript>Musterbook needs JavaScript.</noscript>';
  const data = parts.flatMap(({ dataset = {} }) => Object.entries(dataset).map(dataAttribute));
  const body = `<div id="app"></div>${fallback}${scripts.join('')}`;
  return page(assets, 'Musterbook', body, data.join(''));
}

interface Step {
  /** The page to go to once signed in. */
  next: string;
  problem?: string;
}

function stepDocument(
  assets: Assets,
  { next, problem }: Step,
  { title, action, fields }: Record<'title' | 'action' | 'fields', string>,
): string {
  const notice = problem
    ? `<p class="notice tone-danger" role="alert">${escaped(problem)}</p>`
    : '';
  const form = `
    <main class="sign-in">
      <h1 class="brand">Musterbook</h1>
      <form class="card card-body stack" method="post" action="${action}">
        <h2>${title}</h2>
        ${notice}
        <input type="hidden" name="next" value="${escaped(next)}">
        ${fields}
      </form>
    </main>`;
  return page(assets, `${title} · Musterbook`, form);
}

export function signInDocument(
  assets: Assets,
  { username = '', ...step }: Step & { username?: string },
): string {
  const fields = `
    <div class="field">
      <label for="username">Username</label>
      <input class="input" id="username" name="username" value="${escaped(username)}" required
        autocomplete="username" autocapitalize="none" ${username ? '' : 'autofocus'}>
    </div>
    <div class="field">
      <label for="password">Password</label>
      <input class="input" id="password" name="password" type="password" required
        autocomplete="current-password" ${username ? 'autofocus' : ''}>
    </div>
    <button class="button primary">Sign in</button>
    <p class="muted small">Lost your password? An admin can set a new one.</p>`;
  return stepDocument(assets, step, { title: 'Sign in', action: LOGIN, fields });
}

export function codeDocument(assets: Assets, step: Step): string {
  const fields = `
    <div class="field">
      <label for="code">Code from your authenticator app</label>
      <input class="input" id="code" name="code" required autofocus aria-describedby="lost"
        autocomplete="one-time-code" autocapitalize="none" spellcheck="false">
    </div>
    <button class="button primary">Continue</button>
    <button class="button" formaction="${LOGOUT}" formnovalidate>Cancel</button>
    <p class="muted small" id="lost">Lost the app? Enter a recovery code instead, or ask an admin to
      reset your second factor.</p>`;
  return stepDocument(assets, step, { title: 'Enter your code', action: LOGIN_CODE, fields });
}
