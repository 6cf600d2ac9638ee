/** Decoding of short values, such as a table's cells, in the code page of their file. */
import {OlDatumError} from '../../errors.js';
import {createDecoder, tryUtf8} from './decode.js';
import {DOS_PAGES} from './dos-pages.js';

/** By Windows' numbers. */
const NUMBERED_PAGES: Readonly<Partial<Record<string, string>>> = {
  '866': 'ibm866',
  '932': 'shift_jis',
  '936': 'gbk',
  '949': 'euc-kr',
  '950': 'big5',
  '10000': 'macintosh',
  '10007': 'x-mac-cyrillic',
  '20866': 'koi8-r',
  '20932': 'euc-jp',
  '21866': 'koi8-u',
  '51932': 'euc-jp',
  '54936': 'gb18030',
  '65001': 'utf-8',
};

/** By names without their punctuation. */
const NAMED_PAGES: Readonly<Partial<Record<string, string>>> = {
  utf8: 'utf-8',
  utf8bom: 'utf-8',
  utf8sig: 'utf-8',
  koi8r: 'koi8-r',
  koi8u: 'koi8-u',
  macroman: 'macintosh',
  shiftjis: 'shift_jis',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  euccn: 'gbk',
  gb2312: 'gbk',
  big5: 'big5',
  tis620: 'windows-874',
  latin9: 'iso-8859-15',
};

export type ValueDecoder = (bytes: Uint8Array) => string;

/** Turns the spellings of Windows and Esri, such as `ANSI 1252` and `88591`, into a label or number. */
function normalize(name: string): string {
  const label = name.trim().toLowerCase();
  const plain = label.replace(/[^a-z\d]/g, '');
  if (Object.hasOwn(NAMED_PAGES, plain)) return NAMED_PAGES[plain] ?? label;
  if (/^latin\d$/.test(plain)) return plain;
  const part = /^(?:iso|cp)?8859(\d\d?)$/.exec(plain)?.[1];
  if (part) return `iso-8859-${part}`;
  const number = /^x?(?:cp|codepage|ansi|oem|dos|ibm|ms|win|windows)*0*(\d+)$/.exec(plain)?.[1];
  if (!number) return label;
  if (number in DOS_PAGES) return number;
  const isIso = Number(number) > 28590 && Number(number) <= 28606;
  return isIso
    ? `iso-8859-${Number(number) - 28590}`
    : (NUMBERED_PAGES[number] ?? `windows-${number}`);
}

/** With no name it reads UTF-8, and refuses other text rather than guess at its code page. */
export function createValueDecoder(name = 'utf-8'): ValueDecoder {
  const label = normalize(name);
  const upper = Object.hasOwn(DOS_PAGES, label) ? DOS_PAGES[label] : undefined;
  if (upper) {
    return (bytes) =>
      Array.from(bytes, (byte) =>
        byte < 128 ? String.fromCharCode(byte) : upper[byte - 128],
      ).join('');
  }
  const decode = createDecoder(new Uint8Array(0), label);
  const decodeWhole: ValueDecoder = (bytes) => decode(bytes) + decode();
  return label === 'utf-8' ? (bytes) => tryUtf8(bytes) ?? decodeWhole(bytes) : decodeWhole;
}

/**
 * Reads UTF-8 where that is valid, and otherwise the named code page or Windows' Western one. It is
 * for column names and coordinates, where a wrong guess spoils a degree sign at worst.
 */
export function createGuessingDecoder(name = 'windows-1252'): ValueDecoder {
  const fallback = createValueDecoder(name);
  return (bytes) => tryUtf8(bytes) ?? fallback(bytes);
}

/** For a name that a file gives: one that we do not know is no fault of the call. */
export function findValueDecoder(name: string | undefined): ValueDecoder | undefined {
  try {
    return name ? createValueDecoder(name) : undefined;
  } catch (error) {
    if (error instanceof OlDatumError) return undefined;
    throw error;
  }
}
