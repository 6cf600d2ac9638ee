import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Input} from '../../../src/io/input.js';
import {createMemorySource} from '../../../src/io/memory-source.js';
import {decodeXml} from '../../../src/io/xml/decode.js';
import {readXml} from '../../../src/io/xml/read.js';
import {
  escapeAttribute,
  escapeText,
  formatElement,
  hasForbiddenCharacters,
  toXmlName,
} from '../../../src/io/xml/write.js';

async function collect(chunks, isContainer) {
  const all = [];
  for await (const events of readXml(chunks, isContainer)) all.push(...events);
  return all;
}

const parse = async (text) => (await collect([text]))[0].element;

test('containers come as a start and an end, and all else whole, however the text is cut', async () => {
  const text = '\n<?xml version="1.0"?><a><p:b x="1">t<c/><![CDATA[<]]></p:b>\n<a><d/></a></a>\0\0';
  for (const chunks of [[text], [...text]]) {
    const events = await collect(chunks, ({name}) => name === 'a');
    expect(events.map(({type, element}) => `${type} ${element.name} ${element.line}`)).toEqual([
      'start a 2',
      'whole b 2',
      'start a 3',
      'whole d 3',
      'end a 3',
      'end a 2',
    ]);
    expect(formatElement(events[1].element)).toBe('<p:b x="1">t<c/>&lt;</p:b>');
  }
});

test('any text that is written is read again, and any name is a name', async () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'<>&"\']\r\n\t '), fc.string({unit: 'binary', maxLength: 1})),
  });
  await fc.assert(
    fc.asyncProperty(text, async (value) => {
      const name = toXmlName(value);
      const element = await parse(
        `<${name} a="${escapeAttribute(value)}">${escapeText(value)}</${name}>`,
      );
      expect(element.attributes.a).toBe(element.text);
      expect(element.text === value).toBe(!hasForbiddenCharacters(value));
    }),
  );
});

test.each([
  ['a declaration', Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', 'latin1')],
  [
    'a byte-order mark',
    Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><a>é</a>', 'utf16le'),
  ],
  ['a wrong claim of UTF-16', Buffer.from('<?xml version="1.0" encoding="utf-16"?><a>é</a>')],
  ['an option', Buffer.from('<?xml version="1.0" encoding="UTF-8"?><a>é</a>', 'latin1'), 'latin1'],
])('the encoding is found with %s', async (_, bytes, encoding) => {
  const input = new Input('a.xml', createMemorySource(bytes));
  expect((await collect(decodeXml(input, encoding)))[0].element.text).toBe('é');
});

test.each([
  ['', 'It is empty'],
  ['<a>\n<b>', 'It ends within the <b> of line 2'],
  ['<a>\n<b></a>', 'not well-formed XML at line 2'],
  ['<a/><a/>', 'only one root'],
  ['<a>R&D;</a>', 'Write & as &amp;'],
  ['<a>\nR&D</a>\n\n', 'write it as &amp;'],
  ['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 'entities that a DOCTYPE defines are never read'],
  ['<a>'.repeat(201), 'over the limit of 200 levels'],
])('bad XML %# is refused', async (text, message) => {
  await expect(collect([text])).rejects.toMatchObject({
    code: 'invalid-input',
    message: expect.stringContaining(message),
  });
});
