// The page's side of worker.js. The worker, and the subsetter's WebAssembly with it, load on the first call.

let worker = null;

/** As `subsetFont`. */
export function subsetInWorker(bytes, options, signal) {
  worker ??= new Worker('subset/worker.js', { type: 'module' });
  const { port1: port, port2 } = new MessageChannel();
  return new Promise((resolve, reject) => {
    const giveUp = ({ message = 'Its script could not be loaded.' }) => {
      // The next call starts another.
      worker?.terminate();
      worker = null;
      reject(new Error(`The subsetter could not run. ${message}`));
    };
    worker.onerror = giveUp;
    port.onmessage = ({ data }) => {
      port.close();
      if (data.subset) resolve(data.subset);
      // The answer to a call that was stopped must not end the worker under the next call.
      else if (data.isBroken && !signal.aborted) giveUp(data);
      else reject(new Error(data.message));
    };
    signal.addEventListener('abort', () => port.postMessage('stop'));
    worker.postMessage({ bytes, options }, [port2]);
  });
}
