/** The code page of a Shapefile's table. */
import {quote} from '../../../errors.js';
import {
  createGuessingDecoder,
  createValueDecoder,
  findValueDecoder,
  type ValueDecoder,
} from '../../../io/text/code-pages.js';
import {nameOption} from '../../../options/names.js';

/** The code pages of the language drivers in byte 29. Number 87, "ANSI", is taken as Western. */
const DRIVERS: Readonly<Record<string, readonly number[]>> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 87, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10007: [150],
};

export interface TableEncoding {
  readonly decode: ValueDecoder;
  /** Whether the call or the `.cpg` names it. */
  readonly isNamed?: boolean;
  /** Present if it is a guess. It completes a sentence about the `.cpg`. */
  readonly doubt?: string;
}

function findPage(driver: number): string | undefined {
  return Object.keys(DRIVERS).find((page) => DRIVERS[page].includes(driver));
}

/**
 * It is the given one, or else that of the `.cpg`, or else that of the table's language driver.
 * @param cpg It may give a driver's number, as `LDID/87`, or only say `ANSI`, `OEM` or `System`.
 */
export function chooseEncoding(driver: number, given?: string, cpg?: string): TableEncoding {
  if (given !== undefined || !cpg)
    return {decode: createValueDecoder(given ?? findPage(driver)), isNamed: !!given};
  const [line] = cpg.split(/[\r\n]/);
  const ldid = /^LDID\W?(\d+)$/i.exec(line)?.[1];
  // Files that claim to be ASCII seldom are.
  const decode = /ascii/i.test(line)
    ? undefined
    : findValueDecoder(ldid ? findPage(Number(ldid)) : line);
  if (decode) return {decode, isNamed: true};
  const page = findPage(driver) ?? (/^oem$/i.test(line) ? '850' : '1252');
  return {
    decode: createGuessingDecoder(page),
    doubt:
      `says ${quote(line)}, so text that is not UTF-8 was read in code page ${page}. ` +
      `If it looks wrong, name its encoding with ${nameOption('encoding')}`,
  };
}
