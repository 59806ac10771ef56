import { zipSync } from 'fflate';
import { takeFromFolders } from '../../../plugins/exchange/folders.js';

const found = (name, bytes = Buffer.from('x')) => ({ name, bytes, inFolder: true });
const zipOf = (name, inner) => found(name, zipSync({ [inner]: Buffer.from('x') }));

function take(files, unread) {
  const taken = takeFromFolders(files, unread);
  return { names: taken.files.map(({ name }) => name), omission: taken.omissions[0] };
}

test('of a downloaded game only its data is read, and the rest is named', () => {
  const data = [found('Fen.gst'), found('more/Eels.CATZ'), zipOf('Owls.zip', 'Owls.cat')];
  const rest = [found('README.md'), found('docs/index.html'), zipOf('art.zip', 'a.png')];
  expect(take([...data, ...rest], ['index.bsi'])).toMatchObject({
    names: ['Fen.gst', 'more/Eels.CATZ', 'Owls.zip'],
    omission: { examples: ['README.md', 'art.zip', 'docs/index.html', 'index.bsi'], warns: false },
  });
});

test('a spreadsheet beside a game is warned of, and read if it is named', () => {
  expect(take([found('Fen.gst'), found('prices.csv')]).omission.warns).toBe(true);
  const named = { ...found('prices.csv'), inFolder: false };
  expect(take([found('Fen.gst'), named])).toEqual({ names: ['Fen.gst', 'prices.csv'] });
});

test('an archive of something else, even a broken one, does not stop a folder of sheets', () => {
  const broken = found('half.zip', zipOf('', 'a.cat').bytes.subarray(0, 20));
  expect(take([found('a.csv'), zipOf('old.zip', 'a.csv'), broken])).toMatchObject({
    names: ['a.csv'],
    omission: { examples: ['half.zip', 'old.zip'] },
  });
});
