import { buy, fetchRulebook, receiveEvents, showNotes, startRoster } from './app.mjs';

let recruit;
const receiver = receiveEvents(Number(process.env.RECEIVER_PORT ?? 4000), (event) => {
  if (event.kind !== 'buy' || event.roster !== recruit?.roster) return;
  console.log(`A webhook says that the rating is now ${event.after.rating}.`);
  receiver.close();
});

const { currency } = await fetchRulebook();
recruit = await startRoster('player-17');
await buy(recruit, 'boiler-plate', currency);
await showNotes(recruit);
