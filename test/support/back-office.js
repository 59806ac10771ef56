/** Posts the sign-in form, and resolves to the response without following it. */
export function postSignIn(url, fields, headers) {
  const body = new URLSearchParams(fields);
  return fetch(`${url}/admin/login`, { method: 'POST', body, headers, redirect: 'manual' });
}

/**
 * A signed-in user without a browser. `request` calls `/admin/v1` as our screens do, and `visit`
 * asks for a page below `/admin`. `who` is a role, or `{username, password}`.
 */
export async function openSession(server, who) {
  const user = typeof who === 'string' ? await server.createUser(who) : who;
  const signedIn = await postSignIn(server.url, user);
  if (signedIn.status !== 303) throw new Error(`Signing in failed: ${await signedIn.text()}`);
  const [cookie] = signedIn.headers.get('Set-Cookie').split(';');

  const visit = (path, { headers, ...options } = {}) =>
    fetch(`${server.url}/admin${path}`, {
      redirect: 'manual',
      headers: { Cookie: cookie, ...headers },
      ...options,
    });
  const { csrfToken } = await (await visit('/v1/csrf-token')).json();

  async function request(method, path, { body, headers, root = 'v1' } = {}) {
    const response = await visit(`/${root}${path}`, {
      method,
      body: JSON.stringify(body),
      headers: { 'Content-Type': 'application/json', 'X-CSRF-Token': csrfToken, ...headers },
    });
    const isJson = response.headers.get('Content-Type')?.includes('json');
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }

  return { user, cookie, csrfToken, visit, request };
}
