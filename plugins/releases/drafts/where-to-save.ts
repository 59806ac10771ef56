import type { Question, QuestionOption } from '../../../admin/views.js';
import { Conflict, counted } from '../../../server/index.js';
import { hasStatusIn, standingOf, SUBMITTED } from '../statuses.js';
import type { ReleaseWithStatus } from './proposals.js';

const choose = (release: number | null) =>
  ({ method: 'PUT', path: '/draft', body: { release } }) as const;

const NEW_DRAFT: QuestionOption = {
  label: 'Start a new draft',
  hint: 'What you submitted stays as it is, and keeps its place.',
  request: choose(null),
};

function costOfAdding(release: ReleaseWithStatus): string {
  if (!hasStatusIn(SUBMITTED, release)) return '';
  const loss = release.status === 'in_review' ? 'leaves review' : 'loses its approval';
  return ` It ${loss}, and you submit it again when you are done.`;
}

const addTo = (release: ReleaseWithStatus): QuestionOption => ({
  label: `Add it to “${release.name}”`,
  hint: `${standingOf(release)}, with ${counted(release.changeCount, 'change')}.${costOfAdding(release)}`,
  request: choose(release.id),
});

/** Refuses a save until its editor has chosen a draft. Null among the choices is a new one. */
export function askWhereToSave(
  text: string,
  choices: readonly (ReleaseWithStatus | null)[],
): never {
  const question: Question = {
    title: 'Where does this change belong?',
    text,
    options: choices.map((release) => (release ? addTo(release) : NEW_DRAFT)),
  };
  throw new Conflict(`${text} Choose the draft that this change belongs in.`, [], { question });
}
