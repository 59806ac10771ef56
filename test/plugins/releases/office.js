import { apiClient } from '../../support/api.js';

/** What one person can do, given a way to send their requests. */
export function verbsOf(name, request) {
  const send = (method, path, body) => request(method, path, { body });
  const get = async (path) => (await send('GET', path)).body;
  return {
    name,
    send,
    get,
    edit: (row, fields) => send('PATCH', `/content/${row}`, fields),
    /** Returns the id of the draft that took it. */
    async draft(row, fields) {
      return (await send('PATCH', `/content/${row}`, fields)).body.draft.id;
    },
    import: (content, query = '') =>
      send('POST', `/import${query}`, { format: 'musterbook/1', content }),
    move: (id, to, metadata) => send('POST', `/releases/${id}/transitions`, { to, metadata }),
  };
}

/** Verbs over the releases API. Each person is a token of their own, so they share no draft. */
export function officeOf(app) {
  let hired = 0;
  async function hire(role) {
    const name = `${role}-${(hired += 1)}`;
    const { token } = await app.plugins.accounts.createToken(app.actor(), { name, role });
    return verbsOf(
      name,
      apiClient(app.url, () => token),
    );
  }

  async function take(id, role, ...transitions) {
    for (const to of transitions) {
      const path = `/releases/${id}/transitions`;
      const { status, body } = await app.request('POST', path, { role, body: { to } });
      if (status !== 201) throw new Error(`${to} was refused: ${body.detail}`);
    }
  }

  const get = async (path) => (await app.request('GET', path)).body;
  return {
    hire,
    get,
    release: (id) => get(`/releases/${id}`),
    live: async (section, key) => (await app.plugins.content.rulebook())[section].get(key),
    async approve(id) {
      await take(id, 'curator', 'submit');
      await take(id, 'moderator', 'approve');
    },
    publish: (id) => take(id, 'admin', 'publishDirectly'),
  };
}
