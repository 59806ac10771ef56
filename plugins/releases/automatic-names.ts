const AUTOMATIC = /^Changes by .+, \d{1,2} \p{L}+ \d{4}(?: \(\d+\))?$/u;

/** The name of a draft that a first save opens. */
export function automaticName(author: string): string {
  return `Changes by ${author}, ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}`;
}

export const isAutomaticName = (name: string) => AUTOMATIC.test(name);
