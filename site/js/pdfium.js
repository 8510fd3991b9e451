// Starts PDFium beside the pdf module, which calls it directly.

/** @returns {Promise<WebAssembly.Module>} */
// biome-ignore lint/correctness/noUnusedVariables: workers.js, in the same bundle, uses it
async function compilePDFium() {
	// A module of one function, which holds an empty try_table.
	const probe = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 8, 1, 6, 0, 31, 64, 0, 11, 11];
	if (!WebAssembly.validate(new Uint8Array(probe))) {
		throw new Error("this browser is too old to read PDFs, since it lacks WebAssembly exception handling");
	}
	return compile("pdfium");
}

/**
 * Gives PDFium a system with no files and no environment. A worker gets this function as text, so it uses nothing
 * from around it.
 * @param {WebAssembly.Module} module
 * @param {() => WebAssembly.Memory} goMemory
 * @returns {Promise<{memory: WebAssembly.Memory, imports: WebAssembly.Imports}>} the imports of wasm/pdf
 */
// biome-ignore lint/correctness/noUnusedVariables: serve.js, in the same bundle, uses it
async function startPDFium(module, goMemory) {
	const badFileDescriptor = 8;
	const wordBytes = 4;
	/** Up to this many words, a loop is faster than making a view of them. */
	const fewWords = 16;
	// A view is left empty when its memory grows.
	let ownWords = new Int32Array();
	let goWords = ownWords;

	/** @type {Record<string, (...addresses: number[]) => number>} */
	const system = {
		environ_sizes_get(count, size) {
			for (const address of [count, size]) new DataView(memory.buffer).setUint32(address, 0);
			return 0;
		},
		proc_exit() {
			throw new Error("PDFium has ended");
		},
	};
	/** @type {WebAssembly.Imports} */
	const stubs = {};
	for (const { module: from, name } of WebAssembly.Module.imports(module)) {
		const outcome = /^(fd|path)_/.test(name) ? badFileDescriptor : 0;
		stubs[from] = { ...stubs[from], [name]: system[name] ?? (() => outcome) };
	}
	const { exports } = await WebAssembly.instantiate(module, stubs);
	const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
	for (const name of ["_initialize", "FPDF_InitLibrary"]) /** @type {() => void} */ (exports[name])();

	/** @type {Record<string, (to: number, from: number, count: number) => void>} */
	const memories = {
		read(goAddress, address, words) {
			if (ownWords.length === 0) ownWords = new Int32Array(memory.buffer);
			if (goWords.length === 0) goWords = new Int32Array(goMemory().buffer);
			const to = (goAddress >>> 0) / wordBytes;
			const from = (address >>> 0) / wordBytes;
			if (words > fewWords) goWords.set(ownWords.subarray(from, from + words), to);
			else for (let i = 0; i < words; i++) goWords[to + i] = ownWords[from + i];
		},
		write(address, goAddress, length) {
			new Uint8Array(memory.buffer).set(
				new Uint8Array(goMemory().buffer, goAddress >>> 0, length),
				address >>> 0,
			);
		},
	};
	return { memory, imports: { pdfium: exports, memories } };
}
