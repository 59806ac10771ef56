/**
 * Calls `/api/v1` with the token of a role. `role: null` sends none. A Buffer is sent as it is, and
 * any other body as JSON.
 */
export function apiClient(url, tokenFor) {
  return async function request(method, path, { body, role = 'admin', headers } = {}) {
    const raw = Buffer.isBuffer(body);
    const sent = new Headers();
    if (role) sent.set('Authorization', `Bearer ${await tokenFor(role)}`);
    if (body !== undefined) {
      sent.set('Content-Type', raw ? 'application/octet-stream' : 'application/json');
    }
    for (const [name, value] of Object.entries(headers ?? {})) sent.set(name, value);

    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: sent,
      body: raw ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const isJson = text !== '' && response.headers.get('Content-Type')?.includes('json');
    const answer = isJson ? JSON.parse(text) : text;
    return { status: response.status, body: answer, headers: response.headers, bytes };
  };
}
