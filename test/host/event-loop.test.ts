import { afterEach, expect, test, vi } from 'vitest';

/** Defers a call on a host with these globals, and says whether that took a timer. */
async function takesTimer(globals) {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  vi.resetModules();
  const { defer } = await import('../../src/host/web/event-loop.js');
  const timer = vi.spyOn(globalThis, 'setTimeout');
  const callback = vi.fn();
  const called = new Promise((resolve) => defer(callback.mockImplementation(resolve)));
  expect(callback).not.toHaveBeenCalled();
  await called;
  return timer.mock.calls.some(([given]) => given === callback);
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('a job on the web goes on by a message, which a browser does not hold back', async () => {
  expect(await takesTimer({})).toBe(false);
});

test.each([
  ['no MessageChannel', { MessageChannel: undefined }],
  [
    'a MessageChannel that throws',
    {
      MessageChannel: function () {
        throw new Error('A Node.js API is used (MessageChannel) which is not supported');
      },
    },
  ],
  ['the name of an edge runtime', { EdgeRuntime: 'edge-runtime' }],
])('it takes a timer on a host with %s', async (_, globals) => {
  expect(await takesTimer(globals)).toBe(true);
});
