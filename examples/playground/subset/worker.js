// Cuts fonts off the page's thread, which HarfBuzz and Brotli would hold for seconds with a large one.

// A static import would lose the messages that come while WebAssembly starts.
const loading = import('freetype-napi/subset');

/** Each request has a port, which takes the answer and on which any message means "stop". */
onmessage = async ({ data: { bytes, options }, ports: [port] }) => {
  const stop = new AbortController();
  port.onmessage = () => stop.abort();
  let subsetFont;
  try {
    ({ subsetFont } = await loading);
    port.postMessage({ subset: await subsetFont(bytes, { ...options, signal: stop.signal }) });
  } catch ({ message, code }) {
    port.postMessage({ message, isBroken: !subsetFont || code === 'WASM_TRAP' });
  }
};
