import type { BuiltIns, FeedEvent } from '../../cli/entries/musterbook.js';
import { CHAT_BODIES, type ChatMessage } from './chat.js';
import type { Format } from './schemas.js';

/** What the test button sends. It is not in the feed. */
export const TEST_TYPE = 'webhook.test';

const PUBLISHED = 'release.published';

const REVIEW_NEWS: Record<string, { state: string; verb: string }> = {
  'release.in_review': { state: 'awaits review', verb: 'Submitted' },
  'release.changes_requested': { state: 'needs changes', verb: 'Sent back' },
  'release.approved': { state: 'is approved', verb: 'Approved' },
  'release.scheduled': { state: 'is scheduled', verb: 'Scheduled' },
};

/** The types of event that can be told to a channel. */
export const CHAT_TYPES = [PUBLISHED, ...Object.keys(REVIEW_NEWS)];

interface Sources {
  releases: BuiltIns['releases'];
  siteUrl?: string;
}

async function messageOf({ releases, siteUrl }: Sources, event: FeedEvent): Promise<ChatMessage> {
  if (event.type === TEST_TYPE) {
    return { title: 'A test from Musterbook', lines: ['This channel is connected.'] };
  }
  const { release, by } = event as FeedEvent & {
    release: { id: number; name: string };
    by: string;
  };
  const news = REVIEW_NEWS[event.type];
  if (!news) {
    const [title = '', ...lines] = (await releases.playerNotes(release.id)).trimEnd().split('\n');
    return { title, lines };
  }
  return {
    title: `“${release.name}” ${news.state}`,
    lines: [`${news.verb} by ${by}.`],
    link: siteUrl && new URL(`/admin/resources/releases/records/${release.id}/show`, siteUrl).href,
  };
}

export async function bodyOf(sources: Sources, format: Format, event: FeedEvent): Promise<string> {
  if (format === 'standard') return JSON.stringify(event);
  return JSON.stringify(CHAT_BODIES[format](await messageOf(sources, event)));
}
