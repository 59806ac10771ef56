// A roster's life, through types that the test generates beside this file. Nothing here is cast.
import createClient, { type Middleware } from 'openapi-fetch';
import type { components, paths } from './api.js';

type Schemas = components['schemas'];

async function ok<Data>(request: Promise<{ data?: Data; error?: Schemas['Problem'] }>) {
  const { data, error } = await request;
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

export async function live(baseUrl: string, token: string, watcher: Middleware) {
  const api = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${token}` } });
  api.use(watcher);

  const omen = { name: 'Comet', tone: 'grim' } as const;
  const { row: comet } = await ok(api.POST('/content/omens', { body: omen }));
  const rifle = { params: { path: { key: 'long-rifle' } } };
  await ok(api.PATCH('/content/equipment/{key}', { ...rifle, body: { weight: 4 } }));
  const { content } = await ok(api.GET('/rulebook'));
  const weight: number | null | undefined = content.equipment.find(
    ({ key }) => key === 'long-rifle',
  )?.weight;
  const tones: ('good' | 'grim')[] = content.omens.map(({ tone }) => tone);

  const body = { name: 'Typed', house: 'saltmarch', patron: comet.key };
  const { roster: made } = await ok(api.POST('/rosters', { body }));
  const roster = { roster: made.key };

  /** Every write is tried as a dry run, and then made. */
  async function twice<Data>(
    send: (query: { dryRun: boolean }) => Promise<{ data?: Data; error?: Schemas['Problem'] }>,
  ) {
    await ok(send({ dryRun: true }));
    return ok(send({ dryRun: false }));
  }

  const hired = await twice((query) =>
    api.POST('/rosters/{roster}/fighters', {
      params: { path: roster, query },
      body: { name: 'Wren', fighterType: 'deckhand' },
    }),
  );
  const fighter = { ...roster, fighter: hired.key ?? '' };
  await twice((query) =>
    api.POST('/rosters/{roster}/transitions', {
      params: { path: roster, query },
      body: { to: 'campaign', metadata: { budget: 1000 } },
    }),
  );
  const bought = await twice((query) =>
    api.POST('/rosters/{roster}/fighters/{fighter}/assignments', {
      params: { path: fighter, query },
      body: { equipment: 'long-rifle' },
    }),
  );
  const assignment = { ...roster, assignment: bought.key ?? '' };
  await twice((query) =>
    api.POST('/rosters/{roster}/assignments/{assignment}/move', {
      params: { path: assignment, query },
      body: { to: 'stash' },
    }),
  );
  await twice((query) =>
    api.POST('/rosters/{roster}/assignments/{assignment}/sell', {
      params: { path: assignment, query },
      body: { price: 5 },
    }),
  );
  await twice((query) =>
    api.POST('/rosters/{roster}/undo', { params: { path: roster, query }, body: {} }),
  );

  const params = { path: roster };
  const breakdown = await ok(api.GET('/rosters/{roster}/breakdown', { params }));
  const names = (line: Schemas['Line']): string[] => [line.name, ...line.lines.flatMap(names)];

  await twice((query) =>
    api.POST('/rosters/{roster}/fighters/{fighter}/transitions', {
      params: { path: fighter, query },
      body: { to: 'dead' },
    }),
  );
  await twice((query) =>
    api.POST('/rosters/{roster}/transitions', {
      params: { path: roster, query },
      body: { to: 'retired' },
    }),
  );
  const ledger = await ok(api.GET('/rosters/{roster}/ledger', { params }));
  const last = await ok(api.GET('/rosters/{roster}', { params }));
  const patron: string | null = last.patron;

  return {
    weight,
    tones,
    patron,
    lines: breakdown.fighters.flatMap(names),
    states: [last.state, last.fighters.find(({ key }) => key === hired.key)?.state],
    unexplainedCredits: ledger.items.reduce(
      (left, { delta }) => left - delta.credits,
      last.credits,
    ),
  };
}

/** Each of these must be an error, or the program above would also compile against loose types. */
export async function mistakes(api: ReturnType<typeof createClient<paths>>) {
  const { content } = await ok(api.GET('/rulebook'));
  // @ts-expect-error There is no such section.
  void content.omen;
  // @ts-expect-error There is no such field.
  void content.equipment[0]?.wieght;
  // @ts-expect-error An added field may be empty.
  content.equipment[0]?.weight.toFixed();
  // @ts-expect-error A cost may be text.
  content.equipment[0]?.cost.toFixed();
  // @ts-expect-error It is not one of the choices.
  await api.POST('/content/omens', { body: { name: 'Frost', tone: 'cold' } });
  // @ts-expect-error A roster needs a house.
  await api.POST('/rosters', { body: { name: 'Homeless' } });
}
