import { toDot, toMermaid, toSvg } from '../../../plugins/state-machine/index.js';
import { StateGraph } from '../../../plugins/state-machine/graph.js';
import { SetupError } from '../../../server/index.js';

const door = {
  states: { shut: 'Shut', open: 'Open', end: 'Broken' },
  initial: 'shut',
  transitions: { shut: ['open'], kickIn: { from: ['shut', 'open'], to: 'end' } },
};
const graphOf = (changes) => new StateGraph('Door', { ...door, ...changes });

describe('a bad definition is refused by name', () => {
  const withTransitions = (more) => ({ transitions: { ...door.transitions, ...more } });
  test.each([
    [{ initial: undefined }, 'it has no initial state'],
    [{ initial: 'ajar' }, '"initial" names the unknown state "ajar"'],
    [withTransitions({ ajar: ['open'] }), '"ajar → open" names the unknown state "ajar"'],
    [withTransitions({ open: ['ajar'] }), '"open → ajar" names the unknown state "ajar"'],
    [withTransitions({ prop: { from: 'open', to: 'ajar' } }), '"prop" names the unknown state'],
    [withTransitions({ prop: { from: 'open' } }), '"prop" needs both "from" and "to"'],
    [withTransitions({ open: { from: 'open', to: 'shut' } }), '"open" has the name of a state'],
    [{ groups: { draughty: { except: ['ajar'] } } }, '"draughty" names the unknown state "ajar"'],
    [{ transitions: { shut: ['open'], end: ['shut'] } }, 'the state "end" cannot be reached'],
  ])('%j', (changes, fault) => {
    expect(() => graphOf(changes)).toThrow(SetupError);
    expect(() => graphOf(changes)).toThrow(new RegExp(`of Door: .*${fault}`));
  });
});

describe('diagrams', () => {
  test('Mermaid has every state, arrow and end', () => {
    expect(toMermaid(graphOf()).trim().split(/\n\s*/)).toEqual([
      'stateDiagram-v2',
      'state "Shut" as s0',
      'state "Open" as s1',
      'state "Broken" as s2',
      '[*] --> s0',
      's0 --> s1',
      's0 --> s2: Kick in',
      's1 --> s2: Kick in',
      's2 --> [*]',
    ]);
  });

  test('DOT names the transitions', () => {
    expect(toDot(graphOf())).toContain('"open" -> "end" [label="Kick in"]');
  });

  test('SVG marks the current state and counts the records in each', async () => {
    const svg = await toSvg(graphOf(), { current: 'open', counts: new Map([['open', 1200]]) });
    expect(svg).toMatch(/class="node current">\s*<title>open<\/title>/);
    expect(svg).toMatch(/>Open<\/text>\s*<text[^>]*>1,200</);
    expect(svg).toMatch(/>Shut<\/text>\s*<text[^>]*>0</);
  });

  test('a label stays text', async () => {
    const graph = graphOf({ states: { ...door.states, open: '<b>"A" &lt; \\N' } });
    expect(await toSvg(graph)).toContain('>&lt;b&gt;&quot;A&quot; &amp;lt; \\N</text>');
    expect(toMermaid(graph)).toContain('state "#60;b#62;#34;A#34; #38;lt#59; #92;N" as s1');
  });
});
