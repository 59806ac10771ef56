import { setImmediate as yieldToOthers } from 'node:timers/promises';

/** Await what this returns in each round of a long loop, so that other requests get their turn. */
export function pacer(stallMs = 20): () => Promise<void> | undefined {
  let resumed = performance.now();
  return () => {
    if (performance.now() - resumed < stallMs) return undefined;
    return yieldToOthers().then(() => void (resumed = performance.now()));
  };
}

/** Loads items in batches. The database works on the next batch while the caller is busy with one. */
export async function* readAhead<Item, Loaded>(
  items: readonly Item[],
  size: number,
  load: (batch: Item[]) => Promise<Loaded>,
): AsyncGenerator<Loaded> {
  function ask(start: number) {
    if (start >= items.length) return undefined;
    const asked = load(items.slice(start, start + size));
    // It is awaited later, and a failure until then must not count as unhandled.
    asked.catch(() => undefined);
    return asked;
  }
  let next = ask(0);
  try {
    for (let start = size; next; start += size) {
      const loaded = await next;
      next = ask(start);
      // Lets the query leave before the thread is taken.
      await yieldToOthers();
      yield loaded;
    }
  } finally {
    await Promise.allSettled([next]);
  }
}

/** A long calculation that yields wherever it can be paused. Run it with `paced` or `atOnce`. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

export async function paced<Result>(steps: Steps<Result>): Promise<Result> {
  const pace = pacer();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    const pause = pace();
    if (pause) await pause;
  }
}

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** As `flatMap`, with a step for each item. */
export function* flatMapInSteps<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Iterable<Found>,
): Steps<Found[]> {
  const all: Found[] = [];
  for (const item of items) {
    for (const found of find(item)) all.push(found);
    yield;
  }
  return all;
}

/** Rows in batches. By default, as many as one statement can send without holding up the thread. */
export function* chunksOf<Row>(rows: readonly Row[], size = 5000): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
