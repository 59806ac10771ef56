import { Conflict, text } from '../../../server/index.js';
import { formatCost } from '../../pricing/index.js';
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
  apply({ roster }, { amount, reason }) {
    if (roster.state !== 'campaign') {
      throw new Conflict(`${roster.name} has credits only once it is in a campaign.`);
    }
    const words = amount > 0 ? `Added ${formatCost(amount)}` : `Spent ${formatCost(-amount)}`;
    return { summary: reason ? `${words}: ${reason}` : words, terms: { income: amount } };
  },
});
