// The part of Playwright's Locator that the page tests use, over WebDriver.
import { PNG } from 'pngjs';
import type { Page } from './page.js';

type Step = { css: string } | { text: string } | { label: string } | { role: string; name?: string };

/** Runs in the page. Each step searches inside what the one before it found. Words match as parts, in any case. */
function findAll(steps: Step[]) {
  const has = (text, words) => (text ?? '').replace(/\s+/g, ' ').toLowerCase().includes(words.toLowerCase());
  const matches = (element, step) => {
    if ('css' in step) return element.matches(step.css);
    if ('text' in step) {
      const holds = (node) => has(node.textContent, step.text);
      return holds(element) && ![...element.children].some(holds);
    }
    if ('label' in step) {
      const labels = [...(element.labels ?? [])].map((label) => label.textContent);
      return [element.getAttribute('aria-label'), ...labels].some((text) => has(text, step.label));
    }
    const role = element.getAttribute('role') ?? (element.matches('a[href]') ? 'link' : null);
    return role === step.role && element.checkVisibility() && has(element.textContent, step.name ?? '');
  };
  let found: Element[] = [document.documentElement];
  for (const step of steps) {
    const inside = found.flatMap((parent) => [...parent.querySelectorAll('*')]);
    const candidates = new Set('text' in step ? [...found, ...inside] : inside);
    found = [...candidates].filter((element) => matches(element, step));
  }
  return found;
}

/** Runs in the page. WebDriver can type, but cannot move a slider to a value or insert text at once. */
function setValue(element, value) {
  element.focus();
  element.value = value;
  for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
}

/** Runs in the page. */
async function boxOncePainted(element) {
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  return element.getBoundingClientRect().toJSON();
}

export class Locator {
  constructor(
    private readonly page: Page,
    private readonly steps: Step[] = [],
  ) {}

  #then = (step: Step) => new Locator(this.page, [...this.steps, step]);
  #all = () => this.page.run(findAll, this.steps);

  /** Waits for the one element that matches. */
  async #element({ visible = false } = {}) {
    const what = JSON.stringify(this.steps);
    return this.page.until(what, async () => {
      const found = await this.#all();
      if (found.length > 1) throw new Error(`${found.length} elements match ${what}`);
      if (found.length === 0 || !visible) return found[0];
      return (await this.page.run((element) => element.checkVisibility(), found[0])) && found[0];
    });
  }

  locator = (css: string) => this.#then({ css });
  getByText = (text: string) => this.#then({ text });
  getByLabel = (label: string) => this.#then({ label });
  getByTitle = (title: string) => this.locator(`[title=${JSON.stringify(title)}]`);
  getByRole = (role: string, { name }: { name?: string } = {}) => this.#then({ role, name });

  count = async () => (await this.#all()).length;
  waitFor = async () => void (await this.#element({ visible: true }));
  evaluate = async (body, argument?) => this.page.run(body, await this.#element(), argument);
  textContent = () => this.evaluate((element) => element.textContent);
  getAttribute = (name: string) => this.evaluate((element, name) => element.getAttribute(name), name);

  click = async () => (await this.#element({ visible: true })).click();
  fill = (value: string) => this.evaluate(setValue, value);
  selectOption = this.fill;
  pressSequentially = async (text: string) => (await this.#element()).sendKeys(text);
  setInputFiles = this.pressSequentially;

  /** Cut from the whole view, since WebKit's screenshot of one canvas can come out blank. */
  async screenshot() {
    const { x, y, width, height } = await this.evaluate(boxOncePainted);
    const image = new PNG({ width, height });
    PNG.bitblt(PNG.sync.read(await this.page.screenshot()), image, x, y, width, height, 0, 0);
    return PNG.sync.write(image);
  }
}
