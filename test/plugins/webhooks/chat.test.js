import fc from 'fast-check';
import { CHAT_BODIES } from '../../../plugins/webhooks/chat.js';

const { discord, slack } = CHAT_BODIES;
const LOUD = '@everyone <!channel> <@1> **b** [a](http://b) & c';

test('mentions and markup are shown as text', () => {
  const message = { title: 'Spring\n# sale', lines: [LOUD] };
  expect(discord(message)).toMatchObject({
    content: `**Spring \\# sale**\n${String.raw`\@everyone \<!channel\> \<\@1\> \*\*b\*\* \[a\]\(http\://b\) & c`}`,
    allowed_mentions: { parse: [] },
  });
  expect(slack(message)).toMatchObject({
    text: 'Spring # sale\n@everyone &lt;!channel&gt; &lt;@1&gt; **b** [a](http://b) &amp; c',
    mrkdwn: false,
    link_names: false,
  });
});

test('long notes say how many lines are left out', () => {
  const lines = Array.from({ length: 500 }, (_, index) => `Rifle ${index}`);
  const shown = discord({ title: 'Sale', lines }).content.split('\n').slice(1);
  expect(shown.pop()).toBe(`… and ${500 - shown.length} more lines`);
  expect(shown).toEqual(lines.slice(0, shown.length));
});

test('any message fits, keeps its link, and is never cut inside an escape or a character', () => {
  const words = fc
    .tuple(fc.constantFrom('*', '\\', '&', '🗡', 'a', 'a<', ''), fc.nat(3000))
    .map(([piece, times]) => piece.repeat(times));
  const link = 'https://musterbook.example/admin';
  const holds = fc.property(words, fc.array(words), (title, lines) => {
    const { content } = discord({ title: `a${title}`, lines, link });
    const { text } = slack({ title, lines, link });
    expect(content.length).toBeLessThanOrEqual(2000);
    expect(text.length).toBeLessThanOrEqual(4000);
    expect(content.replace(/\\[\\*<]/g, '')).toMatch(/^\*\*[^\\*<]+\*\*\n[^\\*<]+$/);
    expect(text.replace(/&(amp|lt);/g, '')).not.toMatch(/[&<]/);
    for (const sent of [content, text])
      expect(sent.isWellFormed() && sent.endsWith(link)).toBe(true);
  });
  fc.assert(holds, { seed: 1, numRuns: 60 });
});
