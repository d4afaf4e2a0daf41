// How a job on the web lets the event loop turn.

/** The globals that are used. TypeScript declares them only with the DOM, or not at all. */
interface WebGlobals {
  navigator?: { userAgent?: string };
  /** In the edge runtime of Next.js and Vercel. */
  EdgeRuntime?: string;
  MessageChannel: new () => Record<
    'port1' | 'port2',
    { onmessage: () => void; postMessage(message: null): void; close(): void }
  >;
}

const web = globalThis as unknown as WebGlobals;

export const isEdgeRuntime = web.navigator?.userAgent === 'Cloudflare-Workers' || web.EdgeRuntime !== undefined;

/** Says whether it could: a host may lack MessageChannel, or have a stub of that name which throws. */
function deferByMessage(callback: () => void): boolean {
  try {
    const { port1, port2 } = new web.MessageChannel();
    port1.onmessage = () => {
      port1.close();
      callback();
    };
    port2.postMessage(null);
    return true;
  } catch {
    return false;
  }
}

/** A browser would hold a timer back for 4 ms, and for a second in a hidden tab. */
export function defer(callback: () => void): void {
  if (isEdgeRuntime || !deferByMessage(callback)) setTimeout(callback, 0);
}
