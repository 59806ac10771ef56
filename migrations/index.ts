import type { Migration } from '../server/index.js';
import { installation } from './000-installation.js';
import { kernel } from './001-kernel.js';
import { content } from './002-content.js';
import { rosters } from './003-rosters.js';
import { releases } from './004-releases.js';
import { hosting } from './005-hosting.js';
import { credits } from './006-credits.js';
import { contentFields } from './007-content-fields.js';
import { addedFields } from './008-added-fields.js';
import { pluginPrices } from './009-plugin-prices.js';
import { sharedLists } from './010-shared-lists.js';
import { releaseImports } from './011-release-imports.js';
import { merges } from './012-merges.js';
import { marks } from './013-marks.js';
import { reviews } from './014-reviews.js';
import { teamwork } from './015-teamwork.js';
import { dismissedFindings } from './016-dismissed-findings.js';
import { fighterStates } from './017-fighter-states.js';
import { events } from './018-events.js';
import { secondFactor } from './019-second-factor.js';
import { players } from './020-players.js';
import { previewParts } from './021-preview-parts.js';

/** The whole schema, in order. */
export const migrations: readonly Migration[] = [
  installation,
  kernel,
  content,
  rosters,
  releases,
  hosting,
  credits,
  contentFields,
  addedFields,
  pluginPrices,
  sharedLists,
  releaseImports,
  merges,
  marks,
  reviews,
  teamwork,
  dismissedFindings,
  fighterStates,
  events,
  secondFactor,
  players,
  previewParts,
];
