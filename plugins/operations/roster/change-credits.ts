import { Conflict, text } from '../../../server/index.js';
import { creditsSchema } from '../../rosters/index.js';
import { defineOperation } from '../operation.js';

export const changeCredits = defineOperation({
  method: 'POST',
  path: '/credits',
  description: 'Add credits to a campaign roster, or spend them',
  input: {
    amount: creditsSchema()
      .refine((amount) => amount !== 0, 'Give an amount other than 0.')
      .describe('Negative to spend.'),
    reason: text().optional(),
  },
  apply({ roster, book: { currency } }, { amount, reason }) {
    if (roster.state !== 'campaign') {
      throw new Conflict(`${roster.name} has ${currency.name} only once it is in a campaign.`);
    }
    const words = `${amount > 0 ? 'Added' : 'Spent'} ${currency.format(Math.abs(amount))}`;
    return { summary: reason ? `${words}: ${reason}` : words, terms: { income: amount } };
  },
});
