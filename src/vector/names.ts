/** The names of layers' files. */

/** The extension comes in lower case. */
export function splitName(name: string): {stem: string; extension: string} {
  const extension = /(?<=[^/\\])\.[^./\\]+$/.exec(name)?.[0] ?? '';
  return {stem: name.slice(0, name.length - extension.length), extension: extension.toLowerCase()};
}

export function getBaseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** What SQLite adds to a database's name for its journals. An old one would damage a new database. */
export const JOURNAL_SUFFIX = /-(?:wal|shm|journal)$/;

/** Makes a layer's name one that every file system takes, and that stays within its folder. */
export function toFileStem(name: string): string {
  const plain = name.replace(/[\p{Cc}<>:"/\\|?*]|^[. ]|[. ]$/gu, '_');
  // 60 characters of up to 4 bytes leave room for an extension within 255 bytes.
  const stem = Array.from(plain).slice(0, 60).join('') || 'layer';
  return stem.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$&_');
}

/** The name of a file beside another. Its extension is in upper case if the other's is. */
export function nameBeside(name: string, extension: string): string {
  const {stem} = splitName(name);
  const isUpper = /^\.[A-Z]+$/.test(name.slice(stem.length)) && extension.lastIndexOf('.') === 0;
  return stem + (isUpper ? extension.toUpperCase() : extension);
}

/** Finds among some names that of a file beside another, in the same letter case if possible. */
export function findBeside(
  names: readonly string[],
  name: string,
  extension: string,
): string | undefined {
  const wanted = nameBeside(name, extension);
  const {stem} = splitName(name);
  const alike = names.filter((one) => one.toLowerCase() === wanted.toLowerCase());
  return (
    alike.find((one) => one === wanted) ?? alike.find((one) => one.startsWith(stem)) ?? alike.at(0)
  );
}
