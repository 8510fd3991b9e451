// Turns what is dropped, picked or pasted into a list of blobs.

/** How long listing files may keep the page from drawing. */
const maxBusyMs = 20;

/** Stands for a file that could not be opened. */
const unopened = new File([], "");

/**
 * A file that could not be opened claims a byte that it lacks, so that it is refused and not taken for an empty one.
 * @param {Blob} blob
 * @param {string} path
 * @returns {Item}
 */
function itemOf(blob, path) {
	return { blob, path, size: blob === unopened ? 1 : blob.size };
}

/**
 * A browser gives the size 0 to a file that it cannot reach, too.
 * @param {File} file
 * @returns {Promise<File>}
 */
async function checkEmpty(file) {
	try {
		await file.arrayBuffer();
		return file;
	} catch {
		return unopened;
	}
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
		const blob = file.size === 0 ? await checkEmpty(file) : file;
		items.push(itemOf(blob, paths?.[items.length] || file.webkitRelativePath || file.name));
		if (performance.now() - since > maxBusyMs) {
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
 * No handle is let go: collecting thousands at once stalls the page for up to 0.2 s.
 * @type {FileSystemHandle[]}
 */
const keptHandles = [];

/**
 * A file that cannot be opened stays in the list, so that it is reported and not lost.
 * @param {FileSystemHandle | null | undefined} handle
 * @param {string} folder
 * @returns {Promise<{file: File, path: string}[]>}
 */
async function walkHandle(handle, folder) {
	if (!handle) throw new Error("there is no handle");
	const path = folder + handle.name;
	if (handle instanceof FileSystemFileHandle) {
		const file = await handle.getFile().catch(() => unopened);
		keptHandles.push(handle);
		return [{ path, file }];
	}
	const inside = [];
	for await (const child of /** @type {FileSystemDirectoryHandle} */ (handle).values()) {
		inside.push(walkHandle(child, `${path}/`));
	}
	return (await Promise.all(inside)).flat();
}

/** Chromium hands over, in one task, all the files that have been asked for. Each takes it about 0.2 ms. */
const entriesAtOnce = 64;

/**
 * @param {FileSystemEntry | null} entry
 * @returns {Promise<{file: File, path: string}[]>}
 */
async function walkEntry(entry) {
	if (!entry) return [];
	if (entry.isFile) {
		const fileEntry = /** @type {FileSystemFileEntry} */ (entry);
		const file = await new Promise((resolve) => fileEntry.file(resolve, () => resolve(unopened)));
		return [{ file, path: entry.fullPath.slice(1) }];
	}
	const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
	const inside = [];
	for (;;) {
		/** @type {FileSystemEntry[]} */
		const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
		if (batch.length === 0) return inside.flat();
		const files = batch.filter((child) => child.isFile);
		while (files.length > 0) {
			inside.push(...(await Promise.all(files.splice(0, entriesAtOnce).map(walkEntry))));
			await breathe();
		}
		for (const folder of batch.filter((child) => !child.isFile)) inside.push(await walkEntry(folder));
	}
}

/**
 * Gives what was pasted. Plain text drops merged cells and marks, so a table is given as its HTML.
 * @param {DataTransfer} clipboard
 * @returns {string}
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
function textOfPaste(clipboard) {
	const html = clipboard.getData("text/html");
	return /<table/i.test(html) ? html : clipboard.getData("text/plain");
}
