// What a tab has made: pictures, a summary, warnings, and files to download.
import { element } from './dom.js';

const urlOf = ({ name, data }) =>
  URL.createObjectURL(new Blob([data], { type: name.endsWith('.png') ? 'image/png' : 'application/octet-stream' }));

async function imageOf(file) {
  const image = element('img', { src: urlOf(file), alt: file.name });
  await Promise.allSettled([image.decode()]);
  return image;
}

const release = (images) => images.forEach(({ src }) => URL.revokeObjectURL(src));

/** `pictures` are PNG files, by default those among `files`. Warnings that are empty are left out. */
export async function showResult(panel, { files, pictures, summary, warnings }, signal) {
  // The old pictures stay until the new ones are ready, so nothing flickers.
  const images = await Promise.all((pictures ?? files.filter(({ name }) => name.endsWith('.png'))).map(imageOf));
  const result = panel.querySelector('.result');
  release(signal.aborted ? images : result.querySelectorAll('img'));
  signal.throwIfAborted();
  const links = files.map((file) => element('a', { href: urlOf(file), download: file.name }, `Download ${file.name}`));
  result.replaceChildren(
    element('figure', {}, ...images),
    element('p', { className: 'summary' }, summary),
    ...warnings.filter(Boolean).map((warning) => element('p', { className: 'warning' }, warning)),
    element('div', { className: 'downloads' }, ...links),
  );
}

/** Leaves the links in their place, but with nothing to download. */
export function withdrawFiles(panel) {
  for (const link of panel.querySelectorAll('a[href]')) {
    URL.revokeObjectURL(link.href);
    link.removeAttribute('href');
    Object.assign(link, { role: 'link', ariaDisabled: true });
  }
}
