// Turns what is dropped, picked or pasted into a list of blobs.

/**
 * @param {Blob} blob
 * @param {string} path
 * @returns {Item}
 */
function itemOf(blob, path) {
	return { blob, path, size: blob.size };
}

/**
 * Asking a file for its size waits for the disk, so this pauses now and then.
 * @param {Iterable<File>} files
 * @param {string[]} [paths]
 * @returns {Promise<Item[]>}
 */
async function itemsOf(files, paths) {
	const items = [];
	let since = performance.now();
	for (const file of [...files]) {
		if (!(file instanceof Blob)) throw new TypeError("Plimit takes File objects");
		items.push(itemOf(file, paths?.[items.length] || file.webkitRelativePath || file.name));
		if (performance.now() - since > 20) {
			await breathe();
			since = performance.now();
		}
	}
	return items;
}

/**
 * Lists a drop, with the files inside its folders. It must be called during the drop event.
 * @param {DataTransfer} transfer
 * @returns {Promise<Item[]>}
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
async function itemsOfDrop(transfer) {
	const files = [...transfer.files];
	const items = [...transfer.items].filter((item) => item.kind === "file");
	const entries = items.map((item) => item.webkitGetAsEntry());
	if (!entries.some((entry) => entry?.isDirectory)) return itemsOf(files);
	// Chromium cannot list a folder's entries in a page opened from disk, nor give handles to a frame.
	const handles = Promise.all(items.map((item) => (framed ? undefined : item.getAsFileSystemHandle?.())));
	const found = await handles
		.then((all) => Promise.all(all.map((handle) => walkHandle(handle, ""))))
		.catch(() => Promise.all(entries.map(walkEntry)));
	await breathe();
	return itemsOf(
		found.flat().map(({ file }) => file),
		found.flat().map(({ path }) => path),
	);
}

/**
 * Keeps each handle as long as its file: collecting thousands at once stalls the page for 0.2 s.
 * @type {WeakMap<File, FileSystemHandle>}
 */
const handleOf = new WeakMap();

/**
 * A file that cannot be opened stays in the list, empty, so that it is reported and not lost.
 * @param {FileSystemHandle | null | undefined} handle
 * @param {string} folder
 * @returns {Promise<{file: File, path: string}[]>}
 */
async function walkHandle(handle, folder) {
	if (!handle) throw new Error("there is no handle");
	const path = folder + handle.name;
	if (handle instanceof FileSystemFileHandle) {
		const file = await handle.getFile().catch(() => new File([], ""));
		handleOf.set(file, handle);
		return [{ path, file }];
	}
	const inside = [];
	for await (const child of /** @type {FileSystemDirectoryHandle} */ (handle).values()) {
		inside.push(walkHandle(child, `${path}/`));
	}
	return (await Promise.all(inside)).flat();
}

/**
 * @param {FileSystemEntry | null} entry
 * @returns {Promise<{file: File, path: string}[]>}
 */
async function walkEntry(entry) {
	if (!entry) return [];
	if (entry.isFile) {
		const file = await new Promise((resolve) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, () => resolve(new File([], ""))));
		return [{ file, path: entry.fullPath.slice(1) }];
	}
	const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
	const inside = [];
	for (;;) {
		/** @type {FileSystemEntry[]} */
		const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
		if (batch.length === 0) return (await Promise.all(inside)).flat();
		inside.push(...batch.map(walkEntry));
	}
}

/**
 * Gives pasted text. Word's plain text drops merged cells, which shifts the others, so tables come from its HTML.
 * @param {DataTransfer} clipboard
 * @returns {string}
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
function textOfPaste(clipboard) {
	const html = clipboard.getData("text/html");
	if (!/<table/i.test(html)) return clipboard.getData("text/plain");
	const template = document.createElement("template"); // its content loads and runs nothing
	template.innerHTML = html;
	const blocks = [...template.content.querySelectorAll("table, p, h1, h2, h3, h4, caption")].filter(
		(block) => !block.parentElement?.closest("table"),
	);
	const lines = blocks.flatMap((block) => (block instanceof HTMLTableElement ? linesOf(block) : [plainText(block)]));
	return `${lines.join("\n")}\n`;
}

/**
 * @param {Element} element
 * @returns {string}
 */
function plainText(element) {
	for (const gap of element.querySelectorAll("br, p")) gap.after(" ");
	// A raised digit after a number is a footnote mark or an exponent, and must not pass for one more digit.
	for (const raised of element.querySelectorAll("sup")) {
		raised.textContent = raised.textContent.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
	}
	return element.textContent.replace(/\s+/g, " ").trim();
}

/**
 * @param {HTMLTableElement} table
 * @returns {string[]} tab-separated lines, with empty cells under merged ones
 */
function linesOf(table) {
	const most = 1024;
	/** @type {string[][]} */
	const grid = Array.from(table.rows, () => []);
	for (const [r, row] of [...table.rows].entries()) {
		let column = 0;
		for (const cell of row.cells) {
			while (grid[r][column] !== undefined) column++;
			for (const below of grid.slice(r, r + Math.max(cell.rowSpan, 1))) {
				for (let c = column; c < Math.min(column + cell.colSpan, most); c++) below[c] = "";
			}
			grid[r][column] = plainText(cell);
		}
	}
	return [...(table.caption ? [plainText(table.caption)] : []), ...grid.map((cells) => cells.join("\t")), ""];
}
