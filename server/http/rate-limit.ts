import { RateLimiterRes, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { Refusal } from '../errors.js';
import { counted } from '../text.js';

export class TooManyRequests extends Refusal {
  constructor(
    what: string,
    readonly retryAfterSeconds: number,
  ) {
    const wait = counted(Math.ceil(retryAfterSeconds / 60), 'minute');
    super(429, `Too many ${what}: try again in ${wait}.`);
  }
}

/** Uses one of a subject's allowance, or throws. `what` completes "Too many …". */
export async function spend(limiter: RateLimiterAbstract, subject: string, what: string) {
  try {
    await limiter.consume(subject);
  } catch (outcome) {
    if (!(outcome instanceof RateLimiterRes)) throw outcome;
    throw new TooManyRequests(what, Math.max(1, Math.ceil(outcome.msBeforeNext / 1000)));
  }
}
