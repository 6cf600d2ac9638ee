/** Proxies, as the environment names them. Node's own `fetch` ignores them. */
import {refuseOption} from '../errors.js';
import {findSystemError, setTransport, type Transport} from '../io/http.js';
import {isPassingStatus} from '../io/retry.js';
import {parseWebUrl} from '../io/urls.js';

/** As in curl, the name in lower case goes first. */
function readVariable(name: string): string {
  return (process.env[name.toLowerCase()] || process.env[name] || '').trim();
}

/** A proxy may be given as just `host:port`. */
function readProxy(name: string): string {
  const text = readVariable(name);
  const url = parseWebUrl(text.includes('://') ? text : `http://${text}`);
  if (!text || url) return url?.href ?? '';
  throw refuseOption(
    `${name} must be an http or https URL, such as http://proxy:3128. Correct it, or unset it.`,
  );
}

async function loadFetch(): Promise<Transport['fetch']> {
  const {EnvHttpProxyAgent, fetch} = await import('undici');
  const dispatcher = new EnvHttpProxyAgent({
    httpProxy: readProxy('HTTP_PROXY'),
    httpsProxy: readProxy('HTTPS_PROXY'),
    noProxy: readVariable('NO_PROXY'),
    // Most proxies open a tunnel only to port 443.
    proxyTunnel: false,
  });
  return async (url, {method, headers, signal}) => {
    try {
      const init = {method, headers: headers as Record<string, string>, signal, dispatcher};
      return (await fetch(url, init)) as unknown as Response;
    } catch (error) {
      // A proxy that is too busy to open a tunnel is tried again, as a busy server is.
      const status = Number(
        /^Proxy response \((\d+)/.exec(findSystemError(error)?.message ?? '')?.[1],
      );
      if (status < 600 && isPassingStatus(status)) return new Response(null, {status});
      throw error;
    }
  };
}

/** Sends this thread's requests through the proxies, if any is named. The library leaves that to its app. */
export function useProxies(): void {
  if (!readVariable('HTTP_PROXY') && !readVariable('HTTPS_PROXY')) return;
  let loading: Promise<Transport['fetch']> | undefined;
  setTransport({
    fetch: async (url, init) => (await (loading ??= loadFetch()))(url, init),
    cure: 'Check the address, and the proxy settings in HTTPS_PROXY, HTTP_PROXY and NO_PROXY',
  });
}
