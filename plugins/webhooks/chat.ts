/** Messages for Discord and Slack. Whatever a user wrote is shown as text, and calls nobody. */

export interface ChatMessage {
  title: string;
  lines: readonly string[];
  /** Ours, so it is the one thing that is not escaped. */
  link?: string;
}

const DISCORD_LIMIT = 2000;
const SLACK_LIMIT = 4000;
const TITLE_LIMIT = 600;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

type Escape = (text: string) => string;

const forDiscord: Escape = (text) => text.replace(/[\\*_~`|<>#[\]()@:.-]/g, '\\$&');
const forSlack: Escape = (text) => text.replace(/[&<>]/g, (sign) => ENTITIES[sign] as string);

/** Never cuts inside an escape or a character. */
function shortened(text: string, escape: Escape, limit: number): string {
  if (escape(text).length <= limit) return escape(text);
  let kept = '';
  for (const character of text) {
    if (kept.length + escape(character).length >= limit) break;
    kept += escape(character);
  }
  return `${kept}…`;
}

const leftOut = (count: number) => `… and ${count} more ${count === 1 ? 'line' : 'lines'}`;

/** As many lines as fit, and how many did not. */
function fitted(title: string, { lines, link }: ChatMessage, escape: Escape, limit: number) {
  const ending = link ? [link] : [];
  const kept = [title];
  let room = limit - [title, leftOut(lines.length + 1), ...ending].join('\n').length;
  for (const [index, line] of lines.entries()) {
    const text = shortened(line, escape, limit / 2);
    room -= text.length + 1;
    if (room < 0) {
      kept.push(leftOut(lines.slice(index).filter(Boolean).length || 1));
      break;
    }
    kept.push(text);
  }
  return [...kept, ...ending].join('\n');
}

const titleOf = ({ title }: ChatMessage, escape: Escape) =>
  shortened(title.replace(/\s+/g, ' ').trim(), escape, TITLE_LIMIT);

const SUPPRESS_EMBEDS = 1 << 2;

export const CHAT_BODIES = {
  discord: (message: ChatMessage) => ({
    content: fitted(`**${titleOf(message, forDiscord)}**`, message, forDiscord, DISCORD_LIMIT),
    allowed_mentions: { parse: [] },
    flags: SUPPRESS_EMBEDS,
  }),
  slack: (message: ChatMessage) => ({
    text: fitted(titleOf(message, forSlack), message, forSlack, SLACK_LIMIT),
    mrkdwn: false,
    link_names: false,
    unfurl_links: false,
    unfurl_media: false,
  }),
};
