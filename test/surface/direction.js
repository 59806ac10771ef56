/** We hand the value to the user's program. It may gain members, but not lose them. */
export const GIVEN = 'given';

/** The user's program hands the value to us. We may accept more, but not demand more. */
export const TAKEN = 'taken';

export const opposite = (direction) => (direction === GIVEN ? TAKEN : GIVEN);
