import {existsSync, readFileSync, statSync} from 'node:fs';
import {extname, join} from 'node:path';
import playwright from 'playwright-core';
import {onTestFinished} from 'vitest';
import {chromium} from './environment.js';
import {serve} from './server.js';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

export function sendFromFolder(folder, request, response, headers) {
  const path = join(folder, new URL(request.url, 'http://127.0.0.1').pathname);
  if (!existsSync(path) || !statSync(path).isFile()) response.writeHead(404).end();
  else
    response
      .writeHead(200, {
        ...headers,
        'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      })
      .end(readFileSync(path));
}

export function serveFolder(folder, headers) {
  return serve((request, response) => sendFromFolder(folder, request, response, headers));
}

/** Opens a page in Chromium until the test ends. `problems` gathers its errors and warnings. */
export async function openPage(url) {
  const browser = await playwright.chromium.launch({
    executablePath: chromium,
    args: ['--disable-quic'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()),
  );
  await page.goto(url);
  return {page, problems};
}
