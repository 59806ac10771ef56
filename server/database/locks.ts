/** The kernel's advisory locks. */
export const LOCKS = {
  migration: 0x6d62_0001,
  events: 0x6d62_00e1,
  start: 0x6d62_00f1,
  serving: 0x6d62_00f2,
  restore: 0x6d62_00f3,
} as const;
