/** The window's event for a change that this user has made. */
export const CHANGED = 'musterbook:changed';
