import { compareTypes } from './compare.js';
import { describeTypes } from './describe.js';
import { inRoot } from '../../support/typescript.js';

const RELEASED = `
  class Hook<Event> {
    #listeners = [];
    on(listener: (event: Event) => void): void {}
  }
  interface Work { readonly id: string; rows<Row>(sql: string): Promise<Row[]> }
  interface Quote { price: number; kind: 'hire' | 'buy'; note?: string; parts: Quote[] }
  interface Plugin { name: string; tags?: readonly string[]; start?(work: Work): void }
  interface Whole { quote: Hook<Quote>; run(work: Work, key: string | number): Promise<Quote>; secret: 1 }
  type Order = { verb: 'buy'; item: string } | { verb: 'sell'; price: number };
  export type Configuration = { plugins: ((given: Pick<Whole, 'quote' | 'run'>) => Plugin)[] };
  export type Role = 'admin' | 'client';
  export declare function place(order: Order, count?: number): Map<string, Quote>;
  export declare function first<Item extends string | number>(items: Item[]): Item;
  export class Refusal extends Error { status = 400 }
`;

// The language's oldest library is enough for these, and takes a fraction of the time.
const SMALL = { lib: ['lib.es2015.d.ts'], types: [] };

function describeSource(text, name) {
  const file = inRoot(`test/surface/${name}.ts`);
  return describeTypes({ musterbook: file }, { ...SMALL, texts: { [file]: text } });
}

const recorded = describeSource(RELEASED, 'released');

function faultsAfter(before, after) {
  expect(RELEASED).toContain(before);
  return compareTypes(recorded, describeSource(RELEASED.replaceAll(before, after), 'moved'), SMALL);
}

test.each([
  ['a new export', 'export type Role', 'export const more = 1; export type Role'],
  ['a new optional argument', 'count?: number', 'count?: number, note?: string'],
  ['an argument that accepts more', 'count?: number', 'count?: number | string'],
  ['a new member of what we hand out', 'price: number; kind', 'price: number; tax: number; kind'],
  ['a new member of what we hand out and take back', 'readonly id', 'abort(): void; readonly id'],
  ['a new built-in', `'quote' | 'run'`, `'quote' | 'run' | 'secret'`],
  ['a new optional member of what users write', 'name: string;', 'name: string; jobs?: [];'],
  ['one more argument for a listener', '(event: Event)', '(event: Event, index: number)'],
  ['a new value in an answer', `'hire' | 'buy'`, `'hire' | 'buy' | 'sell'`],
  ['a new kind of request', 'type Order =', `type Order = { verb: 'move'; to: string } |`],
  ['a looser constraint', 'extends string | number', 'extends string | number | boolean'],
  ['a renamed internal type', 'Quote', 'Estimate'],
  ['a renamed type that we take back', 'Work', 'Transaction'],
  ['a change to what is private', '#listeners', '#subscribers'],
  ['a change to what is not picked', 'secret: 1', 'hidden: 2'],
])('%s passes', (_, before, after) => {
  expect(faultsAfter(before, after)).toEqual([]);
});

test.each([
  ['export type Role', 'type Role', 'type Role of musterbook is gone'],
  ['export declare function place', 'declare function place', 'place of musterbook is gone'],
  [
    'export class Refusal',
    'export type { Refusal }; class Refusal',
    'Refusal of musterbook is gone',
  ],
  [`'admin' | 'client'`, `'admin' | 'guest'`, 'Role can no longer be "client"'],
  [`'quote' | 'run'`, `'quote'`, '(given).run is gone'],
  ['note?: string;', '', 'Quote.note is gone'],
  ['price: number; kind', 'price?: number; kind', 'Quote.price may now be missing'],
  ['price: number; kind', 'price: number | null; kind', 'Quote.price may now be null'],
  ['price: number; kind', 'price: string; kind', 'Quote.price was number and is now string'],
  ['price: number; kind', 'price: unknown; kind', 'Quote.price was number and is now unknown'],
  ['price: number; kind', 'readonly price: number; kind', 'Quote.price is now read-only'],
  ['readonly id: string;', '', 'Work.id is gone'],
  [
    'rows<Row>(sql: string): Promise<Row[]>',
    'rows(sql: string): Promise<never[]>',
    'other type arguments',
  ],
  ['key: string | number', 'key: string', '(key) can no longer be number'],
  ['count?: number', 'count: number', 'needs more arguments'],
  [', count?: number', '', '(count) is gone'],
  ['name: string;', 'name: string; version: number;', 'Plugin.version is new and required'],
  ['tags?:', 'tags:', 'Plugin.tags is now required'],
  ['start?(work: Work): void', '', 'Plugin.start is gone'],
  ['tags?: readonly', 'tags?:', 'Plugin.tags was readonly string[] and is now string[]'],
  ['(event: Event)', '()', '(event) is gone'],
  ['item: string', 'item: string; count: number', 'count is new and required'],
  [` | { verb: 'sell'; price: number }`, '', 'Order.price is gone'],
  ['Map<string, Quote>', 'Quote[]', 'was Map<string, Quote> and is now Quote[]'],
  ['extends string | number', 'extends string', 'can no longer be number'],
  [' extends Error', '', 'Refusal.message is gone'],
])('changing "%s" to "%s" fails', (before, after, fault) => {
  expect(faultsAfter(before, after).join('\n')).toContain(fault);
});

test('a record that names an unknown type is an error, and not a pass', () => {
  const broken = recorded.replace('(Quote)[]', 'Missing[]');
  expect(() => compareTypes(broken, recorded, SMALL)).toThrow('Missing does not resolve');
});
