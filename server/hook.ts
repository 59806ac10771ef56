export type Listener<Event> = (event: Event) => void | Promise<void>;

/** A listener waiting to be attached. A plugin lists these, and the kernel attaches them in order. */
export interface Subscription {
  attach(): void;
}

/**
 * A typed event that later plugins can listen to. Listeners run in order, in the caller's
 * transaction.
 */
export class Hook<Event> {
  readonly #listeners: Listener<Event>[] = [];

  on(listener: Listener<Event>): Subscription {
    return { attach: () => void this.#listeners.push(listener) };
  }

  async run(event: Event): Promise<void> {
    for (const listener of this.#listeners) await listener(event);
  }
}
