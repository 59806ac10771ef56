import { CREDITS, Currency } from '../currency.js';

// Code that only words things is also run outside a browser, by its tests.
const { currencyName = CREDITS.name, currencySign = CREDITS.sign } =
  globalThis.document?.body.dataset ?? {};

/** The currency of the site that served this page. */
export const currency = new Currency(currencyName, currencySign);
