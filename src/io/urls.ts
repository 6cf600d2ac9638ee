/** Characters of a URL that a message shows. */
const MAX_SHOWN = 200;

/** The URL, if the text is an `http:` or `https:` one. */
export function parseWebUrl(text: string): URL | undefined {
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
}

/** What a relative URL starts from, in a page or a worker. Node has none. */
export function getBaseUrl(): string | undefined {
  const {document, location} = globalThis as Partial<typeof globalThis>;
  return document?.baseURI ?? location?.href;
}

/** The URL of a file in a folder, keeping the folder's query. */
export function joinUrl(folder: URL, name: string): URL {
  const file = new URL(folder);
  file.pathname = `${folder.pathname.replace(/\/$/, '')}/${encodeURIComponent(name)}`;
  return file;
}

/** A stray `%` stands for itself. */
function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The name of the file at a path or URL: with no folder and, from a URL, decoded and with no query. */
export function getFileName(location: string | URL): string {
  const text = String(location);
  // In a page every location is a URL.
  const isUrl = /^\w{2,}:\/\//.test(text) || getBaseUrl() !== undefined;
  const path = isUrl ? decodePercents(text.replace(/[?#].*/s, '')) : text;
  return path.replace(/^.*[/\\]/s, '');
}

/** `fetch` refuses a user name and password in a URL, so they go as Basic authentication (RFC 7617). */
export function splitCredentials(given: URL): {url: URL; authorization?: string} {
  if (!given.username && !given.password) return {url: given};
  const url = new URL(given);
  url.username = url.password = '';
  // A parsed URL has all but ASCII percent-encoded, and `btoa` takes a character for a byte.
  const bytes = `${given.username}:${given.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return {url, authorization: `Basic ${btoa(bytes)}`};
}

/**
 * A URL for a message, with nothing that may be secret: no user name, password, query, fragment or
 * inline data. It works on the text, so that it serves for a URL that does not parse.
 */
export function redactUrl(url: string | URL): string {
  // Where it does not parse, a password may hold any character.
  const credentials = URL.canParse(url) ? /^([^/]*\/\/)[^/?#]*@/ : /^([^/]*\/\/).*@/s;
  return String(url)
    .replace(/^(data:[^,]*),.*/is, '$1')
    .replace(credentials, '$1')
    .replace(/[?#].*/s, '')
    .slice(0, MAX_SHOWN);
}

/** Does so for each URL in a text that has a password or a query. The punctuation after it stays. */
export function redactUrls(text: string): string {
  return text.replace(/\b[a-z][a-z\d]{1,9}:\/\/\S*[^\s.,:;'")]/gi, (url) =>
    /[?@]/.test(url) ? redactUrl(url) : url,
  );
}

/** A path as it is, or else the URL for a message. */
export function redactLocation(location: string): string {
  return /^\w{2,}:\/\//.test(location) ? redactUrl(location) : location;
}
