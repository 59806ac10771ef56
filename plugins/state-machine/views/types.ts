/** What the screens are sent. Plain data only. */
import type { Choice } from '../../../admin/index.js';
import type { Effect, NamedRecord } from '../machine.js';

/** A transition that has happened. */
export interface EntryView {
  id: string;
  from: Choice | null;
  to: Choice;
  actor: string;
  at: string;
  note?: string;
  /** The rest of its metadata, labelled. */
  details: { label: string; value: unknown; reference?: string; subject?: NamedRecord }[];
}

export interface TimelineView {
  /** The label of the machine's field. */
  title: string;
  status: Choice;
  entries: EntryView[];
  /** There are older entries than these. */
  more: boolean;
}

export interface FeedView {
  items: (EntryView & { kind: string; subject: NamedRecord })[];
  more: boolean;
}

export interface MetadataFieldView {
  name: string;
  label: string;
  hint?: string;
  type: 'text' | 'number' | 'boolean' | 'time';
  choices?: Choice[];
  /** The resource whose record it names. */
  reference?: string;
  initial?: unknown;
}

/** A record that cannot make a move. A refusal of several records lists them as `stuck`. */
export interface StuckRecord {
  id: string;
  name: string;
  reasons: string[];
}

/** A transition that is open to the user on at least one of some records. */
export interface OfferView {
  /** What to post as `to`. */
  target: string;
  label: string;
  description?: string;
  to: Choice;
  public: boolean;
  fields: MetadataFieldView[];
  /** The records that cannot make it. */
  stuck: StuckRecord[];
}

export interface OffersView {
  /** The records as they were judged, to post back. */
  records: { id: string; from: string }[];
  /** "Long rifle", or "3 records". */
  title: string;
  offers: OfferView[];
  /** The machine says what its transitions do, so a dry run has something to show. */
  hasEffects: boolean;
}

export interface MovedView {
  /** One for each record. A machine that does not say what its transitions do answers nothing. */
  effects: Effect[];
}

export interface DiagramView {
  svg: string;
  /** The same in words. */
  summary: string;
}
