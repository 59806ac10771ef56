import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const { MUSTERBOOK_URL = 'http://127.0.0.1:3000', TOKEN, WEBHOOK_SECRET = '' } = process.env;

async function api(method, path, body) {
  const response = await fetch(`${MUSTERBOOK_URL}/api/v1${path}`, {
    method,
    headers: { Authorization: `Bearer ${TOKEN}`, 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

export async function fetchRulebook() {
  const rulebook = await api('GET', '/rulebook');
  console.log(`Houses: ${rulebook.content.houses.map((house) => house.name).join(', ')}`);
  return rulebook;
}

export async function startRoster(owner) {
  const made = await api('POST', '/rosters', { name: 'The Low Tide', house: 'saltmarch', owner });
  const hire = { name: 'Wren', fighterType: 'deckhand' };
  const hired = await api('POST', `/rosters/${made.key}/fighters`, hire);
  console.log(hired.summary);
  return { roster: made.key, fighter: hired.key };
}

export async function buy({ roster, fighter }, equipment, currency) {
  const path = `/rosters/${roster}/fighters/${fighter}/assignments`;
  const { delta, addedNotes } = await api('POST', `${path}?dryRun=true`, { equipment });
  console.log(`This would add ${delta.rating} ${currency.name} to the rating.`);
  for (const note of addedNotes) console.log(`Mind: ${note.message}`);

  const bought = await api('POST', path, { equipment });
  console.log(bought.summary);
}

export async function showNotes({ roster }) {
  const { isLegal, notes } = await api('GET', `/rosters/${roster}/notes`);
  console.log(isLegal ? 'The roster is legal.' : 'The roster is not legal yet.');
  for (const note of notes) console.log(`- ${note.title}: ${note.message}`);
}

export function receiveEvents(port, onEvent) {
  const webhook = new Webhook(WEBHOOK_SECRET);
  return createServer(async (request, response) => {
    let event;
    try {
      event = webhook.verify(await text(request), Object(request.headers));
    } catch {
      return void response.writeHead(401).end();
    }
    response.writeHead(204, { Connection: 'close' }).end();
    onEvent(event);
  }).listen(port, '127.0.0.1');
}
