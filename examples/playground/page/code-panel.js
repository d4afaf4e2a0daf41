// Shows the program for the current settings, and copies it.

const [code, button, note] = ['code', '#copy', '#copied'].map((selector) => document.querySelector(selector));

export function showCode(source) {
  code.textContent = source;
  button.disabled = source === '';
  note.textContent = '';
}

export function setUpCopy() {
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      note.textContent = 'Copied';
    } catch {
      // A page that is not served over HTTPS has no clipboard, and a browser may refuse it to any page.
      getSelection().selectAllChildren(code);
      note.textContent = 'Selected: copy it by hand';
    }
  };
}
