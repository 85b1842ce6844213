// Files that go out to the browser's downloads, and come in from its file chooser.

// A PNG has this many pixels for each of the picture's, which is enough for a slide.
const PNG_ZOOM = 3;
const KEEP_ADDRESS_MS = 60_000;

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function dataAddress(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/**
 * @param {string} svg
 * @returns {Promise<Blob>}
 */
async function pngOf(svg) {
  const image = new Image();
  image.src = await dataAddress(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * PNG_ZOOM;
  canvas.height = image.height * PNG_ZOOM;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The picture is too big."))));
  });
}

/**
 * Has the browser save a file. For a PNG, the text is the SVG to paint.
 * @param {string} name
 * @param {string} type
 * @param {string} text
 */
export async function saveFile(name, type, text) {
  const blob = type === "image/png" ? await pngOf(text) : new Blob([text], { type });
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(blob);
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), KEEP_ADDRESS_MS);
}

/**
 * A chosen file as Python takes it: its name, a new line, and its bytes in base 64.
 * @param {HTMLInputElement} chooser
 * @param {File} file
 */
export async function readUpload(chooser, file) {
  const address = await dataAddress(file.slice(0, Number(chooser.dataset.limit)));
  // So that choosing the same file again is still a change.
  chooser.value = "";
  return `${file.name}\n${address.split(",")[1] ?? ""}`;
}
