import type { Problem } from '../../server/index.js';
import type { ContentWrite, RowId } from '../content/index.js';
import type { BundledRoster } from '../rosters/index.js';

/** What was read from some files, whatever their format, with each part's place in them. */
export interface Parcel {
  writes: ContentWrite[];
  rosters: { roster: BundledRoster; path: string }[];
  problems: Problem[];
  warnings: Problem[];
  /** The rows that could not be read. */
  malformed: RowId[];
}

export function emptyParcel(): Parcel {
  return { writes: [], rosters: [], problems: [], warnings: [], malformed: [] };
}

export function mergeParcels(parcels: readonly Parcel[]): Parcel {
  return {
    writes: parcels.flatMap(({ writes }) => writes),
    rosters: parcels.flatMap(({ rosters }) => rosters),
    problems: parcels.flatMap(({ problems }) => problems),
    warnings: parcels.flatMap(({ warnings }) => warnings),
    malformed: parcels.flatMap(({ malformed }) => malformed),
  };
}
