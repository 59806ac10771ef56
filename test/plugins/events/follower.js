/** Follows the feed from now on, as an app would. Each call of `next` gives what is new. */
export async function follow(app, { role = 'client', query = '' } = {}) {
  const read = async (cursor) =>
    (await app.request('GET', `/events?cursor=${cursor}${query}`, { role })).body;
  const follower = {
    cursor: (await read('latest')).cursor,
    async next() {
      const { items, cursor, more, detail } = await read(follower.cursor);
      if (detail) throw new Error(detail);
      follower.cursor = cursor;
      return more ? [...items, ...(await follower.next())] : items;
    },
  };
  return follower;
}

export const runJob = (app, name) =>
  app.assembled.queue.jobs
    .find((job) => job.name === name)
    .run(undefined, { signal: new AbortController().signal });
