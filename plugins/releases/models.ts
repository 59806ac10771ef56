import { DataTypes, literal, type Model, type Sequelize } from 'sequelize';
import { required } from '../../server/index.js';

export interface ReleaseValues {
  id: number;
  name: string;
  /** For reviewers, and at the top of the players' notes. */
  notes: string | null;
  createdBy: string;
  /** The names of all who have edited it, by actor id. */
  authors: Record<string, string>;
  changeCount: number;
  /** Counts its edits, so that a moderator can say which state of it they approve. */
  revision: number;
  editedAt: Date;
  /** The release that it undoes. */
  reverts: number | null;
  /** The releases whose rows it changes or needs. It waits for those that are still open. */
  buildsOn: number[];
  publishAt: Date | null;
  /** Why it was not published at its scheduled time. */
  failure: string | null;
  /** It was saved straight to live, and never was a draft. */
  direct: boolean;
  /** The content version that it became. */
  version: number | null;
  publishedBy: string | null;
  publishedAt: Date | null;
  /** How many rosters its publishing marked. */
  repricing: number;
  /** Its place in the list of releases. It takes the next one when opened, and again when published. */
  position: number;
}

export const NEXT_POSITION = `nextval('release_positions')`;

type NewRelease = Pick<ReleaseValues, 'name' | 'createdBy'> & Partial<ReleaseValues>;

export type ReleaseRow = Model<ReleaseValues, NewRelease> & ReleaseValues;

const { ARRAY, BOOLEAN, DATE, INTEGER, JSON, JSONB, NOW, TEXT } = DataTypes;

const primary = <Type>(type: Type) => ({ type, primaryKey: true });

export function defineModels(sequelize: Sequelize) {
  return {
    Release: sequelize.define<ReleaseRow>('Release', {
      id: { ...primary(INTEGER), autoIncrement: true },
      name: required(TEXT),
      notes: TEXT,
      createdBy: required(TEXT),
      authors: required(JSONB, {}),
      changeCount: required(INTEGER, 0),
      revision: required(INTEGER, 0),
      editedAt: required(DATE, NOW),
      reverts: INTEGER,
      buildsOn: required(ARRAY(INTEGER), []),
      publishAt: DATE,
      failure: TEXT,
      direct: required(BOOLEAN, false),
      version: INTEGER,
      publishedBy: TEXT,
      publishedAt: DATE,
      repricing: required(INTEGER, 0),
      position: required(INTEGER, literal(NEXT_POSITION)),
    }),
    ReleaseChange: sequelize.define('ReleaseChange', {
      releaseId: primary(INTEGER),
      section: primary(TEXT),
      key: primary(TEXT),
      before: JSON,
      after: JSON,
    }),
    ReleaseImport: sequelize.define('ReleaseImport', {
      releaseId: primary(INTEGER),
      number: primary(INTEGER),
      title: required(TEXT),
      importedBy: required(TEXT),
      importedAt: required(DATE, NOW),
      rowCount: required(INTEGER),
      imported: required(JSON),
      replaced: required(JSON),
    }),
    ReleaseComment: sequelize.define('ReleaseComment', {
      id: { ...primary(INTEGER), autoIncrement: true },
      releaseId: required(INTEGER),
      authorId: required(TEXT),
      author: required(TEXT),
      text: required(TEXT),
      change: JSON,
      createdAt: required(DATE, NOW),
      resolvedBy: TEXT,
      resolvedAt: DATE,
    }),
    ReleaseReview: sequelize.define('ReleaseReview', {
      releaseId: primary(INTEGER),
      reviewerId: primary(TEXT),
      reviewedAt: required(DATE, NOW),
      revision: required(INTEGER),
      name: required(TEXT),
      notes: TEXT,
      changes: required(JSON),
    }),
    Drafter: sequelize.define('Drafter', {
      actorId: primary(TEXT),
      releaseId: INTEGER,
      chosen: required(BOOLEAN, false),
    }),
    ReleaseNotification: sequelize.define('ReleaseNotification', {
      id: { ...primary(INTEGER), autoIncrement: true },
      recipientId: required(TEXT),
      releaseId: required(INTEGER),
      kind: required(TEXT),
      actorName: required(TEXT),
      excerpt: TEXT,
      commentId: INTEGER,
      at: required(DATE, NOW),
      unread: required(BOOLEAN, true),
    }),
    Preview: sequelize.define('Preview', {
      id: primary(TEXT),
      releaseIds: required(ARRAY(INTEGER)),
      writes: JSON,
      total: required(INTEGER),
      outcome: JSON,
      askedAt: required(DATE, NOW),
      workedAt: DATE,
    }),
  };
}
