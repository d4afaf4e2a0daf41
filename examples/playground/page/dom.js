// Builds the page's elements. Strings always become text and never markup, since a font chooses its own names.

const SVG = 'http://www.w3.org/2000/svg';

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** The rows of a `<dl>`, but for those that have no value. */
export const terms = (rows) =>
  Object.entries(rows)
    .filter(([, value]) => value !== null && value !== '')
    .flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, String(value))]);

export function canvasOf({ width, height, data }) {
  const canvas = element('canvas', { width, height });
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return canvas;
}

/** Shows the PNGs among some files, a link to download each file, and a summary. */
export async function showFiles(container, files, summary, signal) {
  const links = files.map(({ name, data }) => {
    const blob = new Blob([data], { type: name.endsWith('.png') ? 'image/png' : 'application/octet-stream' });
    return element('a', { href: URL.createObjectURL(blob), download: name }, `Download ${name}`);
  });
  const pictures = links.filter(({ download }) => download.endsWith('.png'));
  const images = pictures.map(({ href, download }) => element('img', { src: href, alt: download }));
  // The old pictures stay until the new ones are ready, so nothing flickers.
  await Promise.allSettled(images.map((image) => image.decode()));
  for (const { href } of signal.aborted ? links : container.querySelectorAll('a')) URL.revokeObjectURL(href);
  signal.throwIfAborted();
  container.replaceChildren(element('figure', {}, ...images), ...links, element('span', {}, summary));
}
