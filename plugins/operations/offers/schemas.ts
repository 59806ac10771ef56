import { z } from 'zod';
import { noteSchema } from '../../rosters/index.js';

export const offerSchema = z.object({
  key: z.string(),
  name: z.string(),
  price: z.int().describe('What taking it would charge. Outside a campaign, its `cost`.'),
  cost: z.int().describe('What it costs in the rating, which `why` explains.'),
  why: z.string(),
  listed: z.boolean().describe('On the fighter’s list, or in an expansion that applies to it.'),
  addedNotes: z.array(noteSchema).describe('The notes that taking it would add or worsen.'),
});

export const partOffersSchema = z.object({
  upgradeMode: z.enum(['single', 'multi']),
  weaponProfiles: z.array(offerSchema),
  accessories: z.array(offerSchema),
  upgrades: z.array(offerSchema),
});

export const equipmentOfferSchema = offerSchema.extend(partOffersSchema.shape);

export type PartOffers = z.output<typeof partOffersSchema>;
export type ShopOffer = z.output<typeof offerSchema>;
export type EquipmentOffer = z.output<typeof equipmentOfferSchema>;
