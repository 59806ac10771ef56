import type { ResourceExtension } from '../../../admin/index.js';
import type { ContentPlugin } from '../../content/index.js';
import { priceFor } from '../../pricing/index.js';

/** Shows on each rung of a ladder what it costs together with those below it. */
export function ladderTotals(content: ContentPlugin): ResourceExtension {
  return {
    resources: ['upgrades'],
    properties: {
      ladderTotal: { label: 'With the rungs below', in: ['list', 'show'], type: 'number' },
    },
    async annotate(records, { actor }) {
      const book = await content.rulebookFor(actor);
      for (const { id, params } of records) {
        const equipment = book.upgrades.get(id)?.equipment ?? '';
        if (!book.equipment.get(equipment)) continue;
        // No house and no fighter type, so that only catalogue prices apply.
        const loadout = { equipment, upgrades: [id] };
        const [, rung] = priceFor(book, { house: '' }, { fighterType: null }, loadout).lines;
        params.ladderTotal = rung?.tier === 'ladder' ? book.currency.format(rung.amount) : null;
      }
    },
  };
}
