// The files that the user chooses or drops on the page.

export function watchFiles(onFile) {
  const input = document.querySelector('#drop input');
  const takeChoice = () => {
    if (input.files.length > 0) onFile(input.files[0]);
    // So that the same file can be chosen again.
    input.value = '';
  };
  input.onchange = takeChoice;
  // One may have been chosen before this script arrived.
  takeChoice();

  for (const type of ['dragover', 'dragleave', 'drop']) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop' && event.dataTransfer.files.length > 0) onFile(event.dataTransfer.files[0]);
    });
  }
}
