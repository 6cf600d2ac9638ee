import {expect, test} from 'vitest';
import {getFileName, joinUrl, redactUrl, redactUrls} from '../../src/io/urls.js';

test.each([
  [new URL('https://me:p%40ss@example.com:81/a@2x.tif?sig=1#b'), 'https://example.com:81/a@2x.tif'],
  ['https://me:pa/s?s@example.com/a.tif?sig=1', 'https://example.com/a.tif'],
  ['https://example.com/a.tif?user=me@secret', 'https://example.com/a.tif'],
  ['data/towns.csv?key=1', 'data/towns.csv'],
  [new URL('data:text/csv,x,y'), 'data:text/csv'],
])('%s is shown as %s', (url, shown) => {
  expect(redactUrl(url)).toBe(shown);
});

test("a file in a folder keeps the folder's query", () => {
  expect(joinUrl(new URL('https://example.com/grids/?key=1'), 'a b.gsb').href).toBe(
    'https://example.com/grids/a%20b.gsb?key=1',
  );
});

test('URLs in a text lose their secrets, and nothing else changes', () => {
  const kept = 'http://www.opengis.net/gml/srs/epsg.xml#4326.';
  expect(
    redactUrls(`Read "s3://key:se/cret@bucket/a.tif", https://example.com/b?sig=1: ${kept}`),
  ).toBe(`Read "s3://bucket/a.tif", https://example.com/b: ${kept}`);
});

test.each([
  ['https://example.com/a/K%C3%B6ln%20Ost.gsb?sig=a/b#c', 'Köln Ost.gsb'],
  ['https://example.com/o/grids%2Fa.gsb?alt=media', 'a.gsb'],
  ['https://example.com/100%.gsb', '100%.gsb'],
  ['grids/a%20#1.gsb', 'a%20#1.gsb'],
  ['C:\\grids\\a.gsb', 'a.gsb'],
])('%s is called %s', (location, name) => {
  expect(getFileName(location)).toBe(name);
});
