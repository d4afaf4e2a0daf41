// Every address here is a server of the test's own, on loopback.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findArchives, upstream } from '../../deps/archives.mjs';
import { mirrorInSources } from '../../deps/debian.mjs';
import { scratchFolder } from '../support/process.js';

const NEW = Buffer.from('the pinned release');
const OLD = Buffer.from('an older release');
const sum = (bytes) => createHash('sha256').update(bytes).digest('hex');

const ROUTES = {
  '/new': (response) => response.end(NEW),
  '/old': (response) => response.end(OLD),
  '/moved': (response) => response.writeHead(302, { location: '/new' }).end(),
  '/gone': (response) => response.writeHead(404).end('Not found'),
  '/tampered': (response) => response.end('the pinned releasE'),
  '/cut': (response) => response.writeHead(200, { 'content-length': 99 }).write('the', () => response.destroy()),
  '/stalled': (response) => response.write('the'),
  '/silent': () => {},
};

/** Finds a library whose pinned release is at `routes`, and whose older one is at `olderRoutes`. */
async function setUp(routes, olderRoutes: string[] = []) {
  const requests: unknown[] = [];
  const server = http.createServer((request, response) => {
    requests.push(request.url);
    ROUTES[request.url!](response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const urls = (list) => list.map((route) => `http://127.0.0.1:${(server.address() as any).port}${route}`);
  const releases = [
    { version: '2', archives: [{ file: 'lib-2.tar', sha256: sum(NEW), urls: urls(routes) }] },
    { version: '1', lacks: 'a fix', archives: [{ file: 'lib-1.tar', sha256: sum(OLD), urls: urls(olderRoutes) }] },
  ];
  const cache = scratchFolder();
  const find = async (origins = [upstream()]) =>
    (await findArchives({ lib: { keep: [], releases } }, origins, cache)).lib;
  return { find, cache, requests };
}

describe('finding an archive', () => {
  test('downloads it once, and then takes it from the cache', async () => {
    const { find, cache, requests } = await setUp(['/new']);
    expect(fs.readFileSync((await find()).path)).toEqual(NEW);
    expect((await find()).path).toBe(path.join(cache, 'lib-2.tar'));
    expect(requests).toEqual(['/new']);
    expect(fs.readdirSync(cache)).toEqual(['lib-2.tar']);
  });

  test('follows a redirect', async () => {
    const { find } = await setUp(['/moved']);
    expect(fs.readFileSync((await find()).path)).toEqual(NEW);
  });

  test.each(['/gone', '/tampered', '/cut'])('goes on to the next address after %s', async (route) => {
    const { find, requests } = await setUp([route, '/new']);
    expect(fs.readFileSync((await find()).path)).toEqual(NEW);
    expect(requests).toEqual([route, '/new']);
  });

  test.each(['/stalled', '/silent'])('gives up on %s', async (route) => {
    const { find } = await setUp([route]);
    await expect(find([upstream(100)])).rejects.toThrow('Could not get');
  });

  test('replaces a damaged file in the cache', async () => {
    const { find, cache } = await setUp(['/new']);
    fs.writeFileSync(path.join(cache, 'lib-2.tar'), 'damaged');
    expect(fs.readFileSync((await find()).path)).toEqual(NEW);
  });

  test('asks the origins in order, and trusts none of them', async () => {
    const { find, requests } = await setUp(['/new']);
    expect(fs.readFileSync((await find([() => null, () => OLD, () => NEW, upstream()])).path)).toEqual(NEW);
    expect(requests).toEqual([]);
  });

  test('prefers the pinned release to an older one in the cache', async () => {
    const { find, cache } = await setUp(['/new']);
    fs.writeFileSync(path.join(cache, 'lib-1.tar'), OLD);
    expect((await find()).release.version).toBe('2');
  });

  test('takes the older release last', async () => {
    const { find, requests } = await setUp(['/gone'], ['/old']);
    expect((await find()).release).toMatchObject({ version: '1', lacks: 'a fix' });
    expect(requests).toEqual(['/gone', '/old']);
  });

  test('lists the file, its sum and where to put it when all fail, and keeps nothing', async () => {
    const { find, cache } = await setUp(['/tampered'], ['/gone']);
    const { message } = await find().catch((error) => error);
    for (const part of [cache, 'lib-2.tar', sum(NEW)]) expect(message).toContain(part);
    expect(fs.readdirSync(cache)).toEqual([]);
  });
});

test.each([
  ['deb http://mirror.example/debian bookworm main', 'http://mirror.example/debian'],
  ['deb [arch=amd64 signed-by=/k.gpg] http://mirror.example/debian/ trixie main', 'http://mirror.example/debian/'],
  ['URIs: http://a.example/debian-security\n\nTypes: deb\nURIs: http://b.example/debian', 'http://b.example/debian'],
  ['# deb http://mirror.example/debian bookworm main\ndeb http://mirror.example/ubuntu noble main', null],
])("finds Debian's mirror in %j", (sources, mirror) => {
  expect(mirrorInSources(sources)).toBe(mirror);
});
