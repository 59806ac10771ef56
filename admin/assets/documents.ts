import { LOGIN } from '../addresses.js';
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

export function signInDocument(
  assets: Assets,
  { next, username = '', problem }: { next: string; username?: string; problem?: string },
): string {
  const notice = problem
    ? `<p class="notice tone-danger" role="alert">${escaped(problem)}</p>`
    : '';
  const form = `
    <main class="sign-in">
      <h1 class="brand">Musterbook</h1>
      <form class="card card-body stack" method="post" action="${LOGIN}">
        <h2>Sign in</h2>
        ${notice}
        <input type="hidden" name="next" value="${escaped(next)}">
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
        <p class="muted small">Lost your password? An admin can set a new one.</p>
      </form>
    </main>`;
  return page(assets, 'Sign in · Musterbook', form);
}
