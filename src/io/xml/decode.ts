import {refuseInput, quote} from '../../errors.js';
import {nameSetting} from '../../options/names.js';
import type {Input} from '../input.js';
import {decodeStream} from '../text/decode.js';

/** An XML declaration lies within this many bytes. */
const DECLARATION_BYTES = 500;
const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;

async function findDeclaredEncoding(input: Input): Promise<string | undefined> {
  const start = String.fromCharCode(...(await input.peek(DECLARATION_BYTES)));
  const label = DECLARED_ENCODING.exec(start)?.[1];
  // What could be read a byte to a letter is not UTF-16, though programs on Windows often say so.
  if (label === undefined || /^(utf|unicode)/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    throw refuseInput(
      `It names the unknown encoding ${quote(label)}. Give the right one, as in ${nameSetting('encoding', 'windows-1252')}.`,
      {cause},
    );
  }
}

/** Reads the encoding that a byte-order mark shows, else the given one, else the declared one. */
export async function* decodeXml(input: Input, encoding?: string): AsyncGenerator<string> {
  yield* decodeStream(input.read(), encoding ?? (await findDeclaredEncoding(input)));
}
