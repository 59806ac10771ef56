import { RateLimiterRes, type RateLimiterAbstract } from 'rate-limiter-flexible';
import { Refusal } from '../errors.js';
import { counted } from '../text.js';

export class TooManyRequests extends Refusal {
  readonly retryAfterSeconds: number;

  constructor(what: string, waitMs: number) {
    const seconds = Math.max(1, Math.ceil(waitMs / 1000));
    super(429, `Too many ${what}: try again in ${counted(Math.ceil(seconds / 60), 'minute')}.`);
    this.retryAfterSeconds = seconds;
  }
}

/** Uses one of a subject's allowance, or throws. `what` completes "Too many …". */
export async function spendAllowance(limiter: RateLimiterAbstract, subject: string, what: string) {
  try {
    await limiter.consume(subject);
  } catch (outcome) {
    if (!(outcome instanceof RateLimiterRes)) throw outcome;
    throw new TooManyRequests(what, outcome.msBeforeNext);
  }
}
