import { gzipSync } from 'node:zlib';
import { gridsOf, zipOf } from './grids.js';

const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');

test.each([
  ['a.xls', 'an old Excel file', COMPOUND_FILE],
  ['a.doc', 'a Word document', COMPOUND_FILE],
  ['a.docx', 'a Word document', zipOf({ 'word/document.xml': '<a/>' })],
  ['a.xlsb', 'a binary Excel workbook', zipOf({ 'xl/workbook.bin': '' })],
  ['a.numbers', 'a document of Apple’s Numbers', zipOf({ 'Index/Document.iwa': '' })],
  ['a.odt', 'an OpenDocument file, but not', zipOf({ mimetype: 'text', 'content.xml': '<a/>' })],
  ['a.zip', 'a zip archive', zipOf({ 'prices.csv': 'Name,Cost' })],
  ['a.csv.gz', 'an archive', gzipSync('Name,Cost')],
  ['a.csv', 'a PDF document', '%PDF-1.7\nName,Cost'],
  ['a.rtf', 'an RTF document', '{\\rtf1 Name,Cost}'],
  ['a.txt', 'XML, which starts with <prices>', '<?xml version="1.0"?>\n<prices a="1,2"/>'],
  ['a.xml', 'XML, which starts with <prices>', '<!-- Ours -->\n<prices><table/></prices>'],
  ['a.xls', 'a spreadsheet saved as XML', '<?xml version="1.0"?><ss:Workbook/>'],
  ['a.json', 'JSON, but not a Musterbook bundle.*this has “crew”', '{"crew": {"name": "Eels"}}'],
  ['a.txt', 'JSON, but not a Musterbook bundle.*this is a list', '[{"name": "Rope"}]'],
])('%s is named as %s, with what can be read', async (name, what, content) => {
  await expect(gridsOf(name, content)).rejects.toThrow(
    new RegExp(`This is ${what}.*Musterbook reads CSV`),
  );
});
